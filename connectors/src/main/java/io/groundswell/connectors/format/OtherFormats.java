package io.groundswell.connectors.format;

import java.util.Locale;
import java.util.regex.Pattern;

/** Names the formats that have no reader. Several would otherwise pass for an edge list, and be misread. */
final class OtherFormats {
    private static final Pattern JSON_ARRAY = Pattern.compile("\\[\\s*(\\{.*|]|)", Pattern.DOTALL);
    private static final Pattern MARKUP =
            Pattern.compile("<(\\?xml|!doctype|html|rss|feed|rdf:).*", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private OtherFormats() {}

    static void refuse(Head head) {
        String first = head.firstLine();
        refuseIf(head.startsWith(0xFF, 0xFE) || head.startsWith(0xFE, 0xFF), "UTF-16 text", "save it as UTF-8");
        refuseIf(head.startsWith('P', 'K', 3, 4), "a zip archive", "unpack it");
        refuseIf(head.startsWith('B', 'Z', 'h') && first.startsWith("1AY&SY", 4), "a bzip2 archive", "unpack it");
        String convert = "convert it to JSON lines or an edge list";
        refuseIf(head.startsWith('O', 'b', 'j', 1), "an Avro container", convert);
        refuseIf(Head.most(head.lines(), line -> line.text().indexOf('\0') >= 0), "binary data or UTF-16", convert);
        refuseIf(JSON_ARRAY.matcher(first).matches(), "a JSON array", "put one object on each line: jq -c '.[]'");
        refuseIf(first.equals("{"), "JSON spread over lines", "put one object on each line: jq -c .");
        refuseIf(
                first.matches("%\\s*bip\\b.*"),
                "a bipartite KONECT file, with both sides numbered from 1",
                "give each side a prefix and remove the first line");
        refuseIf(MARKUP.matcher(first).matches(), "XML or HTML", convert);
        refuseIf(
                first.toLowerCase(Locale.ROOT).startsWith("%%matrixmarket"),
                "a Matrix Market file",
                "remove its first line and its size line to leave an edge list");
    }

    private static void refuseIf(boolean found, String what, String advice) {
        if (found) {
            throw new UnreadableContent("this is " + what + ", which is not supported; " + advice);
        }
    }
}
