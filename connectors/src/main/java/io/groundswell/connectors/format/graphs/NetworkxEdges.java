package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Lines;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.serdes.event.InvalidEvent;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What NetworkX's {@code write_edgelist} writes by default: two nodes and a Python dictionary, as in <code>a b {'weight': 1.5}</code>. The file does not say whether the graph was directed, so each edge is read as written.
 */
public final class NetworkxEdges {
    public static final FileFormat FORMAT = FileFormat.text(
            "networkx",
            NetworkxEdges::recognises,
            (start, hints, dates) -> GraphSurvey.dialect("NetworkX edge list", start, Parser::new, dates));

    private static final Pattern DICTIONARY = Pattern.compile("[ \\t,;|]\\{(?:\\}$|')");

    /** The nodes of a grid are tuples, which hold spaces and commas. */
    private static final Pattern TUPLES = Pattern.compile("(\\([^()]*+\\)).(\\([^()]*+\\))");

    /** A value in quotes, or in a call such as {@code np.float64(1.5)} or {@code Timestamp('2022-03-04')}. */
    private static final Pattern WRAPPED = Pattern.compile("(?:[\\w.]++\\()?+['\"]?+([^'\"()]*+)['\"]?+\\)?+");

    private static final Pattern PYTHON_DATE = Pattern.compile(
            "datetime\\.date(?:time)?\\((\\d{4}), (\\d\\d?), (\\d\\d?)(?:, (\\d\\d?), (\\d\\d?)(?:, (\\d\\d?)(?:, \\d++)?)?)?(?:, tzinfo=datetime\\.timezone\\.utc)?\\)");

    private NetworkxEdges() {}

    private static boolean recognises(FileStart start) {
        List<String> lines = start.lines().stream()
                .map(line -> line.text().strip())
                .filter(line -> !line.startsWith("#"))
                .toList();
        // One line such as "digraph G {}" is an empty graph in DOT.
        return !lines.isEmpty()
                && !parts(lines.get(0)).isEmpty()
                && !(lines.size() == 1 && lines.get(0).matches("(di)?graph \\S++ \\{\\}"))
                && Majority.passes(
                        lines,
                        line -> line.endsWith("}") && DICTIONARY.matcher(line).find());
    }

    /** The source, the target and what is inside the braces, or nothing if the line is not of this form. */
    private static List<String> parts(String line) {
        Matcher dictionary = DICTIONARY.matcher(line);
        if (line.startsWith("{") || !line.endsWith("}") || !dictionary.find()) {
            return List.of();
        }
        String ends = line.substring(0, dictionary.start()).strip();
        String entries = line.substring(dictionary.start() + 2, line.length() - 1);
        Matcher tuples = TUPLES.matcher(ends);
        if (tuples.matches()) {
            return List.of(tuples.group(1), tuples.group(2), entries);
        }
        char delimiter = line.charAt(dictionary.start());
        int at = ends.indexOf(delimiter);
        return at < 0 || at != ends.lastIndexOf(delimiter)
                ? List.of()
                : List.of(ends.substring(0, at), ends.substring(at + 1), entries);
    }

    /** Splits a dictionary at the commas that are outside quotes and brackets. */
    private static List<String> entries(String dictionary) {
        List<String> entries = new ArrayList<>();
        int from = 0;
        int depth = 0;
        char quote = 0;
        boolean escaped = false;
        for (int at = 0; at < dictionary.length(); at++) {
            char character = dictionary.charAt(at);
            if (quote != 0) {
                quote = character == quote && !escaped ? 0 : quote;
                escaped = character == '\\' && !escaped;
            } else if (character == '\'' || character == '"') {
                quote = character;
            } else if (character == ',' && depth == 0) {
                entries.add(dictionary.substring(from, at));
                from = at + 1;
            } else {
                depth += "([{".indexOf(character) >= 0 ? 1 : ")]}".indexOf(character) >= 0 ? -1 : 0;
            }
        }
        if (quote != 0 || depth != 0) {
            throw new InvalidEvent("a quote or a bracket is not closed in " + InvalidEvent.excerpt(dictionary));
        }
        entries.add(dictionary.substring(from));
        return entries;
    }

    private static String plain(String python) {
        Matcher date = PYTHON_DATE.matcher(python);
        if (date.matches()) {
            Object[] parts = IntStream.rangeClosed(1, 6)
                    .mapToObj(i -> date.group(i) == null ? 0 : Integer.parseInt(date.group(i)))
                    .toArray();
            return String.format(Locale.ROOT, "%04d-%02d-%02dT%02d:%02d:%02d", parts);
        }
        Matcher wrapped = WRAPPED.matcher(python);
        return python.equals("None") ? "" : wrapped.matches() ? wrapped.group(1) : python;
    }

    private static final class Parser implements GraphParser {
        private final Lines lines;
        private final Listener listener;

        Parser(InputStream content, Listener listener) {
            this.lines = new Lines(content);
            this.listener = listener;
        }

        @Override
        public boolean advance() throws IOException {
            if (!lines.advance()) {
                return false;
            }
            if (lines.isBlank()) {
                return true;
            }
            List<String> parts = parts(lines.text().strip());
            if (parts.isEmpty()) {
                if (lines.startsWithAny("#")) {
                    return true;
                }
                throw new InvalidEvent("expected two nodes and a dictionary in " + InvalidEvent.excerpt(lines.text())
                        + "; if names hold spaces, write the file with delimiter='\\t'");
            }
            Attributes attributes = new Attributes(listener);
            for (String entry : entries(parts.get(2))) {
                int colon = entry.indexOf(':');
                if (colon > 0) {
                    attributes.ofEdge(
                            plain(entry.substring(0, colon).strip()),
                            plain(entry.substring(colon + 1).strip()));
                }
            }
            attributes.reportEdge(parts.get(0), parts.get(1), Direction.DIRECTED, line());
            return true;
        }

        @Override
        public long line() {
            return lines.number();
        }
    }
}
