package io.groundswell.algorithms.reach.oneshot;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.graph.EdgeBuffer;
import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.shard.ReachShard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The twin is a shard that is given the same edges one by one. */
class OneShotReachTest {
    /** Ids that are small and large numbers, that only look like numbers, and that are text. */
    private static final List<String> PREFIXES =
            List.of("", "0", "-", "77777", "99999999999999999", "user:é", "a-longer-name/");

    @Test
    void everyNodeHasTheValuesAndThePlaceThatAShardGivesIt() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            int nodes = seed % 25 == 0 ? 3000 : 1 + random.nextInt(200);
            List<NodeId> ends = new ArrayList<>();
            for (int left = seed % 25 == 0 ? 9000 : random.nextInt(5 * nodes); left > 0; left--) {
                // Most edges stay within a group of eight, so that many counters are equal. Node 0 is a hub.
                int source = random.nextInt(10) == 0 ? 0 : random.nextInt(nodes);
                int target = source == 0 || random.nextInt(6) == 0 ? random.nextInt(nodes) : source ^ random.nextInt(8);
                ends.addAll(List.of(id(source), id(target)));
            }
            assertSameAsShard(
                    ends, random.nextBoolean(), ReachOptions.of(1 + random.nextInt(5), 4 + random.nextInt(7)));
        }
    }

    @Test
    void aHubWhoseSuccessorsAreSinksIsCountedExactly() {
        List<NodeId> ends = new ArrayList<>();
        IntStream.range(1, 50).forEach(leaf -> ends.addAll(List.of(id(0), id(leaf))));
        assertSameAsShard(ends, false, ReachOptions.of(3, 4));
    }

    @Test
    void nodesThatShareATokenCountAsTheyDoInAShard() {
        Map<Integer, NodeId> byToken = new HashMap<>();
        NodeId second = id(0);
        NodeId first = null;
        for (int node = 2; first == null; node++) {
            second = id(node);
            first = byToken.put(second.token(), second);
        }
        assertSameAsShard(
                List.of(id(0), id(1), id(1), first, id(1), second, first, second), false, ReachOptions.of(3, 10));
    }

    @Test
    void aGraphWithoutEdgesHasNoNodes() {
        assertSameAsShard(List.of(id(1), id(1)), false, ReachOptions.of(3, 10));
    }

    private static NodeId id(int node) {
        return NodeId.of(PREFIXES.get(node % PREFIXES.size()) + node / PREFIXES.size());
    }

    private static void assertSameAsShard(List<NodeId> ends, boolean bothWays, ReachOptions options) {
        EdgeBuffer buffer = new EdgeBuffer();
        ReachShard shard = new ReachShard(options, 0, 1);
        for (int i = 0; i < ends.size(); i += 2) {
            buffer.add(ends.get(i), ends.get(i + 1));
            shard.insert(ends.get(i), ends.get(i + 1));
            if (bothWays) {
                shard.insert(ends.get(i + 1), ends.get(i));
            }
        }
        shard.propagate();
        shard.publish(node -> {});
        OneShotReach reach = new OneShotReach(buffer, bothWays, options);
        assertThat(reach.edges()).isEqualTo(shard.edges());
        assertThat(reach.nodes()).isEqualTo(shard.published().size());
        for (int limit : new int[] {0, 1, 20, Integer.MAX_VALUE}) {
            assertThat(reach.top(limit))
                    .as("%s, %d edges", options, buffer.size())
                    .isEqualTo(shard.published().top(options.hops(), null, limit));
        }
    }
}
