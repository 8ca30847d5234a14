package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.FileFormat;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;

/** GML: keys with values, where a value can be a list in square brackets. A graph is undirected unless it says otherwise. */
public final class Gml {
    /** Comments and keys such as Creator and Version can stand before the graph. */
    private static final Pattern START = Pattern.compile(
            "(?:\\s*+(?:#.*+|[A-Za-z]\\w*+\\s++(?:\"[^\"]*+\"|[\\d.]++))){0,200}+\\s*+graph\\s*+\\[\\s*+[\\w#\\]]",
            Pattern.CASE_INSENSITIVE);

    public static final FileFormat FORMAT = FileFormat.text(
            "gml",
            start -> START.matcher(CharacterCursor.head(start)).lookingAt(),
            (start, hints, dates) -> GraphSurvey.dialect("GML", start, Parser::new, dates));

    private Gml() {}

    private static final class Parser implements GraphParser {
        private final CharacterCursor text;
        private final Listener listener;
        private boolean inGraph;

        Parser(InputStream content, Listener listener) {
            this.text = new CharacterCursor(content);
            this.listener = listener;
        }

        @Override
        public boolean advance() throws IOException {
            text.skipBlanks();
            if (!inGraph && text.peek() == CharacterCursor.END) {
                return false;
            }
            if (inGraph && text.takeIf(']')) {
                inGraph = false;
                return true;
            }
            long line = line();
            String key = key().toLowerCase(Locale.ROOT);
            if (!text.takeIf('[')) {
                String value = value();
                if (inGraph && key.equals("directed")) {
                    listener.direction(isDirected(value));
                }
            } else if (!inGraph && key.equals("graph")) {
                listener.graph(line);
                inGraph = true;
            } else if (inGraph && (key.equals("node") || key.equals("edge"))) {
                element(key.equals("edge"), line);
            } else {
                skipList();
            }
            return true;
        }

        @Override
        public long line() {
            return text.line();
        }

        private void element(boolean edge, long line) throws IOException {
            Attributes attributes = new Attributes(listener);
            String id = "";
            String source = "";
            String target = "";
            Direction direction = Direction.AS_THE_FILE;
            for (text.skipBlanks(); !text.takeIf(']'); text.skipBlanks()) {
                String key = key();
                if (text.takeIf('[')) {
                    listener.ignoredAttribute(key);
                    skipList();
                } else if (key.equalsIgnoreCase("id")) {
                    id = value();
                } else if (!edge) {
                    attributes.ofNode(key, value());
                } else {
                    switch (key.toLowerCase(Locale.ROOT)) {
                        case "source" -> source = value();
                        case "target" -> target = value();
                        case "directed" -> direction = Direction.of(isDirected(value()));
                        default -> attributes.ofEdge(key, value());
                    }
                }
            }
            if (edge) {
                attributes.reportEdge(source, target, direction, line);
            } else {
                attributes.reportNode(id);
            }
        }

        private boolean isDirected(String value) {
            if (!value.equals("0") && !value.equals("1")) {
                throw text.fault("directed must be 0 or 1, not " + InvalidEvent.excerpt(value));
            }
            return value.equals("1");
        }

        private void skipList() throws IOException {
            int depth = 1;
            while (depth > 0) {
                text.skipBlanks();
                if (text.takeIf(']')) {
                    depth--;
                } else if (!text.takeIf('[')) {
                    value();
                } else if (++depth > Limits.NESTING) {
                    throw text.fault("lists are nested more than " + Limits.NESTING + " deep");
                }
            }
        }

        private String key() throws IOException {
            String key = word();
            if (!Character.isLetter(key.charAt(0)) && key.charAt(0) != '_') {
                throw text.fault("expected a GML key, found " + InvalidEvent.excerpt(key));
            }
            text.skipBlanks();
            return key;
        }

        /** Quoted text writes quotes and letters beyond ASCII as HTML does. */
        private String value() throws IOException {
            if (!text.takeIf('"')) {
                return word();
            }
            String quoted = text.takeWhile(character -> character != '"');
            text.take();
            return quoted.indexOf('&') < 0 ? quoted : org.jsoup.parser.Parser.unescapeEntities(quoted, true);
        }

        private String word() throws IOException {
            String word =
                    text.takeWhile(character -> !Character.isWhitespace(character) && "[]\"".indexOf(character) < 0);
            if (word.isEmpty()) {
                throw text.fault(
                        "expected a GML key or value, found " + InvalidEvent.excerpt(String.valueOf(text.take())));
            }
            return word;
        }
    }
}
