package io.groundswell.dashboard.table;

import io.groundswell.topology.query.export.ExportedNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a graph as GraphML, with each node and each edge at the start of a line. All nodes must come before the edges. */
public final class GraphMlWriter {
    /** The characters that XML 1.0 cannot hold, even as references. */
    private static final Pattern ILLEGAL = Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");

    private final XMLStreamWriter xml;

    private interface Step {
        void run() throws XMLStreamException;
    }

    /** The writer must encode as UTF-8. */
    public GraphMlWriter(Writer out, boolean undirected) {
        try {
            xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
        } catch (XMLStreamException e) {
            throw failure(e);
        }
        line(() -> xml.writeStartDocument("UTF-8", "1.0"));
        line(() -> {
            xml.writeStartElement("graphml");
            xml.writeDefaultNamespace("http://graphml.graphdrawing.org/xmlns");
        });
        key("label", "string");
        key("type", "string");
        key("reach", "long");
        line(() -> {
            xml.writeStartElement("graph");
            xml.writeAttribute("edgedefault", undirected ? "undirected" : "directed");
        });
    }

    public void node(ExportedNode node) {
        line(() -> {
            xml.writeStartElement("node");
            xml.writeAttribute("id", legal(node.id()));
            data("label", node.label());
            data("type", node.type());
            Long reach = node.reach();
            if (reach != null) {
                data("reach", reach.toString());
            }
            xml.writeEndElement();
        });
    }

    public void edge(String source, String target) {
        line(() -> {
            xml.writeEmptyElement("edge");
            xml.writeAttribute("source", legal(source));
            xml.writeAttribute("target", legal(target));
        });
    }

    /** Closes the elements and flushes. A file that lacks this end is not well-formed, so no tool takes it for whole. */
    public void finish() {
        line(xml::writeEndElement);
        line(xml::writeEndElement);
        try {
            xml.flush();
        } catch (XMLStreamException e) {
            throw failure(e);
        }
    }

    private void key(String name, String type) {
        line(() -> {
            xml.writeEmptyElement("key");
            xml.writeAttribute("id", name);
            xml.writeAttribute("for", "node");
            xml.writeAttribute("attr.name", name);
            xml.writeAttribute("attr.type", type);
        });
    }

    private void data(String key, String text) throws XMLStreamException {
        xml.writeStartElement("data");
        xml.writeAttribute("key", key);
        xml.writeCharacters(legal(text));
        xml.writeEndElement();
    }

    private void line(Step content) {
        try {
            content.run();
            xml.writeCharacters("\n");
        } catch (XMLStreamException e) {
            throw failure(e);
        }
    }

    /** Spells out each illegal character, as in [U+0007]. One replacement for all of them would make two ids the same. */
    private static String legal(String text) {
        return ILLEGAL.matcher(text)
                .replaceAll(found -> String.format(
                        Locale.ROOT, "[U+%04X]", (int) found.group().charAt(0)));
    }

    private static UncheckedIOException failure(XMLStreamException cause) {
        return new UncheckedIOException(new IOException("cannot write GraphML", cause));
    }
}
