package io.groundswell.algorithms.reach.shard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.ReachOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a caller can read from a lone shard besides the reach itself. */
class ShardReadingTest {
    private static final NodeId A = NodeId.of("user:a");
    private static final NodeId B = NodeId.of("user:b");
    private static final NodeId C = NodeId.of("c");

    private final Shards shards = new Shards(ReachOptions.of(2, 6), 1);
    private final ReachShard shard = shards.all.get(0);

    @Test
    void anEdgeKeepsItsStateUntilItIsDeleted() {
        assertThat(shard.updateEdge(A, B, state -> 7)).isEqualTo(ReachShard.ABSENT);
        assertThat(shard.updateEdge(A, B, state -> state + 1)).isEqualTo(7);
        assertThat(shard.insert(A, B)).isFalse();
        assertThat(shard.updateEdge(A, A, state -> 1)).isEqualTo(ReachShard.ABSENT);

        List<String> edges = new ArrayList<>();
        for (int node = 0; node < shard.indexEnd(); node++) {
            shard.listEdges(node, (source, target, state) -> edges.add(source + " " + target + " " + state));
        }
        assertThat(edges).containsExactly("user:a user:b 8");
        assertThat(List.of(shard.contains(A, B), shard.contains(B, A), shard.contains(A, C)))
                .containsExactly(true, false, false);

        assertThat(shard.updateEdge(A, B, state -> ReachShard.ABSENT)).isEqualTo(8);
        assertThat(shard.edges()).isZero();
    }

    @Test
    void neighboursComeNewestFirstUpToTheLimit() {
        shard.insert(A, B);
        shard.insert(A, C);
        shard.insert(B, C);

        assertThat(shard.successors(A, 9)).containsExactly(C, B);
        assertThat(shard.predecessors(C, 9)).containsExactly(B, A);
        assertThat(shard.predecessors(C, 1)).containsExactly(B);
    }

    @Test
    void aChangeShowsOnlyOnceItIsPublished() {
        shard.insert(A, B);
        assertThat(shard.isCurrent()).isFalse();
        shard.propagate();
        assertThat(shard.isCurrent()).isFalse();
        assertThat(shard.published().get(A)).isEmpty();

        shard.publish(node -> {});
        assertThat(shard.isCurrent()).isTrue();
        assertThat(shard.published().get(A)).isPresent();
    }

    @Test
    void theListenerIsToldOnlyOfNodesWhoseReachChanged() {
        shard.insert(A, B);
        shard.insert(B, C);
        shards.settle();
        shards.heard.clear();

        shard.delete(A, B);
        shards.settle();

        assertThat(shards.heard).containsExactly(A);
    }

    @Test
    void aTypeIsListedOnlyWhileItHasNodes() {
        shard.insert(A, B);
        shard.insert(B, C);
        shards.settle();
        assertThat(shard.published().types()).isEqualTo(Map.of("user", 2, "node", 1));

        shard.delete(B, C);
        shards.settle();
        assertThat(shard.published().types()).isEqualTo(Map.of("user", 2));
    }

    @Test
    void aSearchNeverHidesAnIdThatHasTheTextAndAppliesTheFilter() {
        List.of("Paris", "comPARISon", "Pâris", "paris-refused", "london")
                .forEach(id -> shard.insert(NodeId.of(id), C));
        shards.settle();

        var search = shard.published()
                .search("paris".getBytes(UTF_8), id -> !id.toString().endsWith("refused"), 9);
        assertThat(search.advance()).isFalse();
        assertThat(search.result()).extracting(NodeReach::idText).containsExactly("Paris", "Pâris", "comPARISon");
    }

    @Test
    void pagesListEveryNodeOnce() {
        IntStream.range(0, 10).forEach(leaf -> shard.insert(A, NodeId.of("leaf" + leaf)));
        shards.settle();

        List<NodeReach> listed = new ArrayList<>();
        List<Integer> sizes = new ArrayList<>();
        for (int cursor = 0; cursor >= 0; sizes.add(listed.size())) {
            cursor = shard.published().list(cursor, 4, listed::add);
        }

        assertThat(sizes).containsExactly(4, 8, 11);
        assertThat(listed).containsExactlyInAnyOrderElementsOf(shards.values().values());
    }

    @Test
    void anEstimateIsFlaggedAndLiesWithinItsBounds() {
        shard.insert(A, B);
        IntStream.range(0, 500).forEach(leaf -> shard.insert(B, NodeId.of("leaf" + leaf)));
        shards.settle();

        NodeReach value = shard.published().get(A).orElseThrow();
        assertThat(value.exact()).isFalse();
        assertThat(value.lastHop()).isStrictlyBetween(value.low(), value.high());
        assertThat(value.low()).isLessThanOrEqualTo(502);
        assertThat(value.high()).isGreaterThanOrEqualTo(502);
    }
}
