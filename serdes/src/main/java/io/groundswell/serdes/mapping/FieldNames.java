package io.groundswell.serdes.mapping;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The names that say by themselves which field a key or a column holds. Names are compared in their {@link
 * FieldPath#plain plain} form. Stored graphs depend on these lists, so a name that needs a look at the values belongs to
 * the profile of a file and not here.
 */
public final class FieldNames {
    /** The text's own name and its usual other names. Whole texts go before summaries. */
    static final List<String> OF_TEXT = words(
            "text fulltext body bodytext articlebody articletext content contenttext"
                    + " selftext storytext commenttext tweettext summary description shortdescription abstract excerpt snippet");

    /** The usual other names of a source and its target. */
    static final List<List<String>> OF_ENDS = List.of(words("from to"), words("src dst"));

    private static final Map<String, List<String>> IN_RECORDS = Map.of(
            "time", words("timestamp datetime date published publishedat pubdate datepublished createdat ts"),
            "title", words("headline"),
            "url", words("link"),
            "authors", words("author"),
            "concepts", words("concept topics tags categories keywords themes"),
            "entities", words("entity"));

    private static final Map<String, List<String>> IN_EDGE_LISTS = Map.of(
            "source", words("source src from fromnodeid sourceid fromid node1 id1"),
            "target", words("target dst dest destination tgt to tonodeid targetid toid node2 id2"),
            "weight", words("weight rating"),
            "time", words("time timestamp ts date datetime unixts unixtime createdat"),
            "op", words("op operation"),
            "type", words("type"));

    private FieldNames() {}

    /** The field of which this key is the own name or a usual other name. The text's other names do not count. */
    public static Optional<String> inRecord(String key) {
        String plain = FieldPath.plain(key);
        return FieldPath.FIELDS.contains(plain) ? Optional.of(plain) : find(IN_RECORDS, plain);
    }

    /** The field that this heading names in an edge list, or "type" for the column that gives an edge's direction. */
    public static Optional<String> inEdgeList(String heading) {
        return find(IN_EDGE_LISTS, FieldPath.plain(heading));
    }

    /** Whether this is the own name or a usual other name of the text. */
    public static boolean namesText(String name) {
        return OF_TEXT.contains(FieldPath.plain(name));
    }

    /** Whether a header has a column that only documents have. */
    public static boolean isDocumentLike(Collection<String> names) {
        return known(names).stream().anyMatch(List.of("text", "title", "url", "concepts", "entities")::contains);
    }

    /** The field of each name in a header that has one. */
    public static List<String> known(Collection<String> names) {
        return names.stream().flatMap(name -> inRecord(name).stream()).toList();
    }

    /** The usual other names of a field, the most telling first. */
    static List<String> others(String field) {
        return IN_RECORDS.getOrDefault(field, List.of());
    }

    private static Optional<String> find(Map<String, List<String>> names, String plain) {
        return names.entrySet().stream()
                .filter(field -> field.getValue().contains(plain))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }
}
