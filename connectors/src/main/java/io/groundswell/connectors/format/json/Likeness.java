package io.groundswell.connectors.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.serdes.mapping.FieldNames;
import io.groundswell.serdes.mapping.FieldPath;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How much a JSON object looks like a document or an edge, judged by its keys. The constants rise in that order. */
enum Likeness {
    /** It has no usual name of a title, a text or tags. */
    NONE,
    /** It has one such name. So has many a tag, picture or paragraph. */
    WEAK,
    /** It has both ends of an edge, or several such names, or one and a time. */
    STRONG;

    private static final Pattern CONTENT =
            Pattern.compile(".*(title|headline)|concepts?|topics|(hash)?tags|categories|keywords|themes|entit(y|ies)");
    private static final Pattern TIME =
            Pattern.compile(".*(date|time|timestamp)|ts|(date|created|published|updated).*");
    /** Keys under which an answer speaks of itself. */
    private static final Pattern NOTICE =
            Pattern.compile("copyright|licen[cs]e|message|status|query|q|attribution|disclaimer");

    /** The likeness of the best of the objects. A field that {@code --map} finds in an object counts as a usual name. */
    static Likeness of(List<JsonNode> objects, List<FieldPath> map) {
        return objects.stream()
                .limit(50)
                .map(object -> of(object, map))
                .max(Comparator.naturalOrder())
                .orElse(NONE);
    }

    private static Likeness of(JsonNode object, List<FieldPath> map) {
        long content = object.properties().stream()
                        .filter(member -> isContent(member.getKey()) && !holdsRecords(member.getValue()))
                        .count()
                + map.stream().filter(path -> !path.values(object).isEmpty()).count();
        if (isEdge(object) || content > 1 || (content == 1 && hasTime(object))) {
            return STRONG;
        }
        return content == 1 ? WEAK : NONE;
    }

    /** Some services put their records under a key such as "content" or "topics". Unlike tags, these have a time. */
    private static boolean holdsRecords(JsonNode value) {
        JsonNode first = value.isArray() ? value.path(0) : value;
        return (hasTime(first) && keys(first).anyMatch(Likeness::isContent))
                || isEdge(first)
                || (value.isObject() && value.valueStream().anyMatch(inner -> inner.isArray() && holdsRecords(inner)));
    }

    static boolean isContent(String key) {
        return FieldNames.namesText(key)
                || CONTENT.matcher(FieldPath.plain(key)).matches();
    }

    static boolean isEdge(JsonNode object) {
        Set<String> keys = keys(object).collect(Collectors.toSet());
        // An answer's own "from" and "to" are the range of a page or of a search, beside its list.
        return (keys.contains("source") && keys.contains("target"))
                || (keys.contains("src") && keys.contains("dst"))
                || (keys.contains("from")
                        && keys.contains("to")
                        && object.valueStream().noneMatch(value -> value.path(0).isObject()));
    }

    static boolean hasId(JsonNode object) {
        return keys(object).anyMatch("id"::equals);
    }

    static boolean hasTime(JsonNode object) {
        return keys(object).anyMatch(key -> TIME.matcher(key).matches());
    }

    /** Whether a value has several words, so that it could be a title under an unusual name. */
    static boolean hasSentence(JsonNode object) {
        return object.properties().stream()
                .anyMatch(member ->
                        !NOTICE.matcher(FieldPath.plain(member.getKey())).matches()
                                && member.getValue().asText().split(" ", 3).length == 3);
    }

    private static Stream<String> keys(JsonNode object) {
        return object.properties().stream()
                .map(member -> member.getKey().equals("_id") ? "_id" : FieldPath.plain(member.getKey()));
    }
}
