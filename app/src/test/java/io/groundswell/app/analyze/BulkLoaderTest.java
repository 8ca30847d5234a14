package io.groundswell.app.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.Strategy;
import io.groundswell.connectors.input.Place;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.settings.EdgeDirection;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Layout;
import io.groundswell.topology.settings.TextSettings;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A graph that is built in bulk equals the one that is built from one event after the other. */
class BulkLoaderTest {
    private static final Place PLACE = new Place("edges", 1);

    /** These make ids that are shorter than a long, just as long, and longer. */
    private static final List<String> PREFIXES = List.of("", "user:é", "entity:", "a-longer-name/");

    @Test
    void everyNodeHasTheSameReachAndPlaceInTheCover() {
        for (int seed = 0; seed < 120; seed++) {
            Random random = new Random(seed);
            ReachOptions options = new ReachOptions(
                    1 + random.nextInt(4), 4 + random.nextInt(4), random.nextBoolean(), Strategy.REBUILD);
            GraphSettings layout = new GraphSettings(
                    Layout.MENTIONS, random.nextBoolean(), seed % 5 < 2 ? EdgeDirection.IN : EdgeDirection.OUT);
            FileGraph single = graph(options, layout);
            BulkLoader bulk = new BulkLoader(
                    () -> graph(options, layout), layout, seed % 4 == 0 ? random.nextInt(300) : Integer.MAX_VALUE);
            int nodes = 1 + random.nextInt(150);
            for (int left = random.nextInt(600); left > 0; left--) {
                Op op = seed % 3 == 0 && random.nextInt(50) == 0 ? Op.DELETE : Op.INSERT;
                Edge edge = new Edge(id(random.nextInt(nodes)), id(random.nextInt(nodes)), op, null, null);
                single.accept(edge, PLACE);
                if (op == Op.INSERT && random.nextBoolean()) {
                    byte[] line = (" " + edge.source() + " " + edge.target()).getBytes(UTF_8);
                    int gap = 1 + edge.source().getBytes(UTF_8).length;
                    bulk.insert(line, 1, gap, gap + 1, line.length);
                } else {
                    bulk.accept(edge, PLACE);
                }
            }
            bulk.reach(options)
                    .ifPresent(oneShot -> assertThat(oneShot.top(Integer.MAX_VALUE))
                            .containsExactlyInAnyOrderElementsOf(reach(single)));
            FileGraph loaded = bulk.finish();
            assertThat(loaded.edges()).as("seed %d", seed).isEqualTo(single.edges());
            assertThat(reach(loaded)).as("seed %d", seed).isEqualTo(reach(single));
        }
    }

    private static String id(int node) {
        return PREFIXES.get(node % PREFIXES.size()) + node;
    }

    private static FileGraph graph(ReachOptions options, GraphSettings layout) {
        return new FileGraph(options, layout, new TextSettings(null, null, null), (source, target, present) -> {});
    }

    private static List<NodeReach> reach(FileGraph graph) {
        graph.shard.rebuild();
        graph.shard.publish(node -> {});
        return graph.shard.published().top(1, null, Integer.MAX_VALUE);
    }
}
