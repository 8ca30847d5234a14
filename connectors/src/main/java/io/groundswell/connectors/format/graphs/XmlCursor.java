package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.SizeLimitedStream;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.XmlStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Walks through the elements of an XML file in bounded memory, with the JDK's StAX. A DTD is never read, so no entity is expanded and nothing is fetched. Namespaces are ignored, since every version of GEXF has its own.
 */
final class XmlCursor {
    private static final int DEEPEST = 100;

    /** The parser holds a tag or a comment whole, and keeps every name that it has seen. */
    private static final int TAG_BYTES = 4 << 20;

    private static final int NAMES = 10_000;

    /** A longer text is cut. It is still too long for a label, and so cannot become a node's name. */
    private static final int TEXT_LENGTH = 4 * Limits.ID_LENGTH;

    private static final int DECLARATION_BYTES = 1024;
    private static final int PROLOG_BYTES = 1 << 14;
    private static final Pattern COMMENT_OR_TAG =
            Pattern.compile("<!--.*?(?:-->|\\z)|<(?:\\w++:)?+(\\w++)", Pattern.DOTALL);

    private final SizeLimitedStream content;
    private final XMLStreamReader xml;
    private final Set<String> names = new HashSet<>();
    private int depth;
    private long line = 1;

    XmlCursor(InputStream stream, @Nullable Charset given) throws IOException {
        content = new SizeLimitedStream(stream, TAG_BYTES, "an XML tag or comment");
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            xml = factory.createXMLStreamReader(decoded(content, given));
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    /** Whether the file is XML, in any encoding, and its first element has this name. */
    static boolean hasRoot(FileStart start, String name) {
        String head = new String(
                        start.bytes(), 0, Math.min(PROLOG_BYTES, start.bytes().length), StandardCharsets.US_ASCII)
                .replace("\0", "")
                .replace("\uFFFD", "")
                .stripLeading();
        return head.startsWith("<")
                && COMMENT_OR_TAG
                        .matcher(head)
                        .results()
                        .map(found -> found.group(1))
                        .filter(Objects::nonNull)
                        .limit(1)
                        .anyMatch(name::equals);
    }

    /** Moves to the next start or end of an element, and returns false at the end of the file. */
    boolean advance() throws IOException {
        while (xml.getEventType() != XMLStreamConstants.END_DOCUMENT) {
            step();
            if (xml.isStartElement() || xml.isEndElement()) {
                return true;
            }
        }
        return false;
    }

    boolean atStart() {
        return xml.isStartElement();
    }

    /** The element's name without its prefix. */
    String name() {
        String name = xml.getLocalName();
        return name.substring(name.indexOf(':') + 1);
    }

    /** The value of an attribute, or the empty text. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** Moves to the end of the element that starts here. */
    void skip() throws IOException {
        int inside = depth;
        while (depth >= inside) {
            step();
        }
    }

    /** Moves to the end of the element that starts here, and returns the text in it. */
    String text() throws IOException {
        StringBuilder text = new StringBuilder();
        int inside = depth;
        while (depth >= inside) {
            step();
            if (xml.isCharacters() && text.length() < TEXT_LENGTH) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), Math.min(TEXT_LENGTH, xml.getTextLength()));
            }
        }
        return text.toString();
    }

    /** The number of elements that are open. At the start of an element, that element counts. */
    int depth() {
        return depth;
    }

    long line() {
        return line;
    }

    private void step() throws IOException {
        content.restart(TAG_BYTES);
        try {
            xml.next();
        } catch (XMLStreamException e) {
            throw malformed(e);
        } catch (MissingResourceException | IndexOutOfBoundsException e) {
            // The JDK's parser fails in these ways while it passes over a damaged DTD.
            throw new UnreadableContent(line, "the DOCTYPE is damaged: remove it");
        }
        line = Math.max(line, xml.getLocation().getLineNumber());
        if (xml.isEndElement()) {
            depth--;
        } else if (xml.isStartElement()) {
            depth++;
            names.add(xml.getLocalName());
            for (int i = 0; i < xml.getAttributeCount(); i++) {
                names.add(xml.getAttributeName(i).toString());
            }
        } else if (xml.getEventType() == XMLStreamConstants.PROCESSING_INSTRUCTION) {
            names.add(xml.getPITarget());
        }
        if (depth > DEEPEST || names.size() > NAMES) {
            throw new UnreadableContent(
                    line,
                    "the XML is nested more than " + DEEPEST + " deep, or has more than " + NAMES
                            + " different names: export the graph as an edge list");
        }
    }

    /** Decodes the bytes here, because the JDK's parser would print its own complaint about bad ones. */
    private static Reader decoded(InputStream content, @Nullable Charset given) throws IOException {
        byte[] head = content.readNBytes(DECLARATION_BYTES);
        InputStream whole = new SequenceInputStream(new ByteArrayInputStream(head), content);
        PushbackReader text =
                new PushbackReader(new InputStreamReader(whole, (given != null ? given : declared(head)).newDecoder()));
        int first = text.read();
        if (first >= 0 && first != 0xFEFF) {
            text.unread(first);
        }
        return text;
    }

    private static Charset declared(byte[] head) {
        try (XmlStreamReader reader =
                XmlStreamReader.builder().setByteArray(head).setLenient(true).get()) {
            return Charset.forName(reader.getEncoding());
        } catch (IOException | IllegalArgumentException e) {
            throw new UnreadableContent(1, "the XML declares no known encoding: name one, as in --encoding utf-8");
        }
    }

    private static UnreadableContent malformed(XMLStreamException fault) throws IOException {
        if (fault.getNestedException() instanceof IOException cause) {
            throw cause;
        }
        String cause = String.valueOf(fault.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
        return new UnreadableContent(
                fault.getLocation() == null
                        ? 0
                        : Math.max(0, fault.getLocation().getLineNumber()),
                "the XML is damaged, or uses entities, which are not expanded (" + InvalidEvent.printable(cause, 160)
                        + "): correct it, or export it again");
    }
}
