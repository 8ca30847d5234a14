package io.groundswell.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;

import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.query.export.ExportQueries;
import io.groundswell.topology.query.export.ExportedNode;
import io.groundswell.topology.store.Unavailable;
import java.io.IOException;
import java.io.StringReader;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class DataExportRouteTest {
    private static final String ROUTE = "/api/v1/export/data";

    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void graphMlIsWellFormedWhateverTheText() throws Exception {
        Element graph = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(
                        new StringReader(server.get(ROUTE + "?format=graphml").body())))
                .getDocumentElement();

        Element node = (Element) graph.getElementsByTagName("node").item(0);
        assertThat(node.getAttribute("id")).isEqualTo("=<a&\"[U+FFFF]");
        assertThat(node.getTextContent()).isEqualTo("@😀]]>[U+0007]\n<b>" + "node" + "2");
        assertThat(((Element) graph.getElementsByTagName("edge").item(0)).getAttribute("source"))
                .isEqualTo(node.getAttribute("id"));
    }

    @Test
    void csvHasGephisColumnsFirstAndNoFormulas() throws Exception {
        assertThat(server.get(ROUTE + "?format=csv").body())
                .startsWith("\"Source\",\"Target\",\"Type\",\"SourceLabel\",")
                .endsWith(
                        "\"'=<a&\"\"\uFFFF\",\"b\",\"Directed\",\"'@😀]]>\u0007\n<b>\",\"node\",\"2\",\"B\",\"node\",\"\"\r\n");
    }

    @Test
    void aFailureInMidStreamNeverLooksWhole() {
        assertThatThrownBy(() -> server.get(ROUTE)).isInstanceOf(IOException.class);
    }

    /** A graph of one edge, and events that break off after several buffers. */
    @BeforeEach
    void fakeTheExport() {
        ExportQueries export = server.queries.export;
        ExportedNode source = new ExportedNode("=<a&\"\uFFFF", "node", "@😀]]>\u0007\n<b>", 2L);
        ExportedNode target = new ExportedNode("b", "node", "B", null);
        doAnswer(call -> {
                    List.of(source, target).forEach(call.<Consumer<ExportedNode>>getArgument(0));
                    call.<BiConsumer<String, String>>getArgument(1).accept(source.id(), target.id());
                    return null;
                })
                .when(export)
                .graph(any(), any());
        doAnswer(call -> {
                    call.<BiConsumer<ExportedNode, ExportedNode>>getArgument(0).accept(source, target);
                    return null;
                })
                .when(export)
                .edges(any());
        doAnswer(call -> {
                    Collections.nCopies(5000, new Edge("a", "b", Op.INSERT, null, null))
                            .forEach(call.<Consumer<Event>>getArgument(0));
                    throw new Unavailable("state moved");
                })
                .when(export)
                .events(any());
    }
}
