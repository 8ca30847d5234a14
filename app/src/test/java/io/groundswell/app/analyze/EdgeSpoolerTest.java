package io.groundswell.app.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.connectors.input.Place;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.settings.EdgeDirection;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Layout;
import io.groundswell.topology.settings.TextSettings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class EdgeSpoolerTest {
    private static final Place PLACE = new Place("edges", 1);
    private static final TextSettings TEXT = new TextSettings(null, null, null);

    @Test
    void theEdgesOnDiskAreThoseOfTheGraphInMemory() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            GraphSettings settings = new GraphSettings(
                    Layout.MENTIONS, seed % 3 == 0, seed % 2 == 0 ? EdgeDirection.IN : EdgeDirection.OUT);
            boolean pairs = seed % 5 < 2;
            Function<List<NodeId>, List<NodeId>> named =
                    ends -> pairs ? ends.stream().sorted().toList() : ends;
            Set<List<NodeId>> present = new HashSet<>();
            FileGraph graph = new FileGraph(ReachOptions.of(1, 4), settings, TEXT, (source, target, there) -> {
                present.remove(List.of(source, target));
                if (there) {
                    present.add(List.of(source, target));
                }
            });
            List<List<NodeId>> spooled = new ArrayList<>();
            try (EdgeSpooler spooler =
                    new EdgeSpooler(pairs ? EdgeChanges.View.PAIRS : EdgeChanges.View.DIRECTED, settings, TEXT)) {
                int nodes = seed < 2 ? 300 : 12;
                for (int left = random.nextInt(200) + (seed < 2 ? 30_000 : 0); left > 0; left--) {
                    Event event = event(random, nodes);
                    graph.accept(event, PLACE);
                    spooler.accept(event, PLACE);
                }
                try (SpooledEdges edges = spooler.finish()) {
                    edges.forEachEdge(
                            (source, target) -> spooled.add(named.apply(List.of(edges.id(source), edges.id(target)))));
                    assertThat(edges.nodes())
                            .isEqualTo(present.stream()
                                    .flatMap(List::stream)
                                    .distinct()
                                    .count());
                }
            }
            Set<List<NodeId>> expected = present.stream().map(named).collect(Collectors.toSet());
            assertThat(spooled).as("seed %d", seed).hasSameSizeAs(expected);
            assertThat(Set.copyOf(spooled).equals(expected)).as("seed %d", seed).isTrue();
        }
    }

    private static Event event(Random random, int nodes) {
        Op op = random.nextInt(3) == 0 ? Op.DELETE : Op.INSERT;
        String document = "d" + random.nextInt(4);
        String concept = "c" + random.nextInt(4);
        return switch (random.nextInt(6)) {
            case 0 -> new Document(document, op, null, null, null, null, null, List.of(), List.of(concept), List.of());
            case 1 -> new Edge("concept:" + concept, "document:" + document, op, null, null);
            default -> new Edge("n" + random.nextInt(nodes), "n" + random.nextInt(nodes), op, null, null);
        };
    }
}
