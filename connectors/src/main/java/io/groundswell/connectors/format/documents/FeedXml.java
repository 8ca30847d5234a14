package io.groundswell.connectors.format.documents;

import com.rometools.rome.io.SAXBuilder;
import com.rometools.rome.io.WireFeedInput;
import com.rometools.rome.io.XmlReader;
import com.rometools.rome.io.impl.XmlFixerReader;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import org.apache.commons.io.input.ProxyReader;
import org.jdom2.Attribute;
import org.jdom2.Content;
import org.jdom2.DefaultJDOMFactory;
import org.jdom2.Element;
import org.jdom2.JDOMException;
import org.jdom2.Parent;
import org.jdom2.input.JDOMParseException;

/** Parses a feed's XML with the settings of ROME, the feed library, and with limits that keep it within a small heap. */
final class FeedXml extends WireFeedInput {
    private static final String LIMIT = "http://www.oracle.com/xml/jaxp/properties/";
    private static final int MOST_DEPTH = 200;
    private static final int MOST_ENTITY_CHARACTERS = 4_000_000;
    private static final int MOST_PARTS = 600_000;

    private FeedXml() {}

    /** The root element. */
    static Element parse(InputStream content) throws IOException {
        FeedXml input = new FeedXml();
        // Old feeds declare a DOCTYPE. ROME's parser never loads it, nor any external entity.
        input.setAllowDoctypes(true);
        SAXBuilder builder = input.createSAXBuilder();
        builder.setProperty(LIMIT + "maxElementDepth", String.valueOf(MOST_DEPTH));
        builder.setProperty(LIMIT + "totalEntitySizeLimit", String.valueOf(MOST_ENTITY_CHARACTERS));
        CountingFactory tree = new CountingFactory();
        builder.setJDOMFactory(tree);
        try {
            return builder.build(refusingEarlyEnd(new XmlFixerReader(new XmlReader(content)), tree))
                    .getRootElement();
        } catch (JDOMException | IllegalArgumentException e) {
            throw notAFeed(
                    e instanceof JDOMParseException parsing ? Math.max(0, parsing.getLineNumber()) : 0,
                    String.valueOf(e.getMessage()));
        }
    }

    static UnreadableContent notAFeed(long line, String reason) {
        return new UnreadableContent(
                line, "this XML or HTML is not a feed, and is not supported: " + InvalidEvent.printable(reason, 200));
    }

    /** The JDK's parser prints a stack trace if a file ends inside its DOCTYPE, so it must not meet that end. */
    private static Reader refusingEarlyEnd(Reader text, CountingFactory tree) {
        return new ProxyReader(text) {
            @Override
            protected void afterRead(int count) {
                if (count < 0 && !tree.hasRoot) {
                    throw notAFeed(0, "it ends before its first element");
                }
            }
        };
    }

    /** Counts the elements, texts and attributes as they are added to the tree. */
    private static final class CountingFactory extends DefaultJDOMFactory {
        private int parts;
        private boolean hasRoot;

        @Override
        public void setRoot(org.jdom2.Document document, Element root) {
            hasRoot = true;
            super.setRoot(document, root);
        }

        @Override
        public void addContent(Parent parent, Content child) {
            count();
            super.addContent(parent, child);
        }

        @Override
        public void setAttribute(Element parent, Attribute attribute) {
            count();
            super.setAttribute(parent, attribute);
        }

        private void count() {
            if (++parts > MOST_PARTS) {
                throw new UnreadableContent(
                        "this XML has more than " + MOST_PARTS + " parts, which is too many for a feed: split it");
            }
        }
    }
}
