package io.groundswell.app.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.connectors.input.Input;
import io.groundswell.connectors.input.ReadOptions;
import io.groundswell.dashboard.table.GraphMlWriter;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.query.export.ExportedNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the export writes, the input reads. */
class GraphMlRoundTripTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anExportedGraphReadsBackWithItsIdsAndItsDirection(boolean undirected, @TempDir Path folder)
            throws IOException {
        Path file = folder.resolve("graph.graphml");
        String concept = "concept:<Gas> & \"Öl\"";
        try (Writer out = Files.newBufferedWriter(file)) {
            GraphMlWriter writer = new GraphMlWriter(out, undirected);
            writer.node(new ExportedNode("document:1", "document", "A headline", 3L));
            writer.node(new ExportedNode(concept, "concept", "Gas", null));
            writer.node(new ExportedNode("7", "node", "7", 1L));
            writer.edge("document:1", concept);
            writer.edge("7", "document:1");
            writer.finish();
        }
        List<Event> events = new ArrayList<>();
        try (Input input = Input.open(List.of(file.toString()), ReadOptions.defaults())) {
            input.forEach((event, place) -> events.add(event));
            assertThat(input.undirected()).isEqualTo(undirected);
        }
        assertThat(events)
                .containsExactly(
                        new Edge("document:1", concept, Op.INSERT, null, null),
                        new Edge("7", "document:1", Op.INSERT, null, null));
    }
}
