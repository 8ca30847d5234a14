package io.groundswell.serdes.mapping;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.serdes.event.DocumentState;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.json.TextValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Says which keys of a record hold which fields of an event. For each field, a {@code --map} comes first, then
 * a key with the field's own name, then a key with a usual other name, such as "headline" for the title.
 */
public final class Mapping {
    private static final List<String> OF_EDGES = List.of("source", "target", "op", "time", "weight");
    private static final List<String> OF_DOCUMENTS = FieldPath.FIELDS.stream()
            .filter(field -> !field.equals("target") && !field.equals("weight"))
            .toList();
    private static final int KEYS_SHOWN = 20;

    private final Map<String, List<FieldPath>> paths = new LinkedHashMap<>();
    private final Map<String, String> keys = new LinkedHashMap<>();
    private final List<FieldPath> renamed = new ArrayList<>();
    private final List<String> missing = new ArrayList<>();

    private Mapping() {}

    /** For all records of a file, which may be of both kinds. The keys are those of the file's first records. */
    public static Mapping ofFile(List<String> keys, List<FieldPath> given) {
        Mapping mapping = new Mapping();
        keys.forEach(mapping::addKey);
        given.forEach(mapping::rename);
        if (mayBeEdges(keys, given)) {
            mapping.guessEnds();
        }
        FieldPath.FIELDS.stream()
                .filter(field -> !mapping.paths.containsKey(field))
                .toList()
                .forEach(mapping::guess);
        return mapping;
    }

    /**
     * For the records of one kind that have exactly these keys.
     *
     * @param otherNames if false, a field is found only by {@code given} or by its own name in lower case
     */
    public static Mapping ofRow(List<String> keys, List<FieldPath> given, Kind kind, boolean otherNames) {
        List<String> fields = kind == Kind.EDGE ? OF_EDGES : OF_DOCUMENTS;
        Mapping mapping = new Mapping();
        keys.stream().filter(key -> otherNames || fields.contains(key)).forEach(mapping::addKey);
        given.stream().filter(path -> fields.contains(path.field())).forEach(mapping::rename);
        if (kind == Kind.EDGE) {
            mapping.guessEnds();
        }
        fields.stream()
                .filter(field -> !mapping.paths.containsKey(field))
                .toList()
                .forEach(mapping::guess);
        mapping.missing.forEach(mapping.paths::remove);
        return mapping;
    }

    private void addKey(String key) {
        keys.putIfAbsent(FieldPath.plain(key), key);
    }

    private void guessEnds() {
        for (List<String> ends : FieldNames.OF_ENDS) {
            if (!paths.containsKey("target")
                    && !keys.containsKey("target")
                    && keys.keySet().containsAll(ends)) {
                rename(new FieldPath("source", requireNonNull(keys.get(ends.get(0)))));
                rename(new FieldPath("target", requireNonNull(keys.get(ends.get(1)))));
            }
        }
    }

    /** Whether every field besides the text is under its own name, if it is there at all. */
    public boolean renamesNothing() {
        return Stream.concat(renamed.stream(), otherNames().stream())
                .allMatch(path -> path.field().equals("text"));
    }

    /** Whether the records have a key for the field, or a {@code --map} names one. */
    public boolean has(String field) {
        return paths(field).stream().anyMatch(path -> !path.isNone()) && !missing.contains(field);
    }

    /** The records' keys that hold none of the fields, and that lead to none. */
    public List<String> unusedKeys() {
        return keysBeside(FieldPath.FIELDS);
    }

    /** The same for records that are all edges. */
    public List<String> keysUnusedByEdges() {
        return keysBeside(OF_EDGES);
    }

    private List<String> keysBeside(List<String> fields) {
        List<FieldPath> used =
                fields.stream().flatMap(field -> paths(field).stream()).toList();
        return keys.values().stream()
                .filter(key ->
                        !key.equals(DocumentState.FIELD) && used.stream().noneMatch(path -> path.startsWith(key)))
                .toList();
    }

    /** Where a field is looked for. */
    public List<FieldPath> paths(String field) {
        return paths.getOrDefault(field, List.of());
    }

    /** Whether the user has mapped a field that only documents have. */
    public static boolean mapsDocuments(List<FieldPath> given) {
        return given.stream().anyMatch(path -> !OF_EDGES.contains(path.field()));
    }

    /**
     * Whether records with these keys may be edges whose ends have other names. A text beside "from" and "to" is an
     * edge's comment, unless the user maps a field that only documents have.
     */
    public static boolean mayBeEdges(List<String> keys, List<FieldPath> given) {
        return !FieldNames.isDocumentLike(keys.stream()
                .filter(key -> mapsDocuments(given) || !FieldPath.plain(key).equals("text"))
                .toList());
    }

    /** The record's text, from the first of the text's paths that gives one. */
    public Optional<String> text(JsonNode record) {
        return textPaths().stream()
                .flatMap(path -> Stream.ofNullable(TextValue.ofParts(path.values(record).stream())))
                .findFirst();
    }

    /** Where the text is looked for. */
    public List<FieldPath> textPaths() {
        return paths.getOrDefault("text", List.of());
    }

    /** The paths that are not their field's own name. */
    public List<FieldPath> otherNames() {
        return paths.values().stream()
                .flatMap(List::stream)
                .filter(path -> !path.field().equals(path.path()))
                .toList();
    }

    public List<JsonNode> values(JsonNode record, String field) {
        List<JsonNode> values = new ArrayList<>();
        for (FieldPath path : paths.getOrDefault(field, List.of())) {
            values.addAll(path.values(record));
        }
        return values;
    }

    public String description() {
        return renamed.isEmpty()
                ? ""
                : ", with " + renamed.stream().map(FieldPath::toString).collect(Collectors.joining(" "));
    }

    /** What to tell the user if the records have no field that says what a document is about. */
    public Optional<String> noContent() {
        return Stream.of("title", "text", "concepts", "entities").anyMatch(this::has)
                        || keys.containsValue(DocumentState.FIELD)
                ? Optional.empty()
                : Optional.of(
                        "these records have no title, text, concepts or entities, and no source and target. Their fields are "
                                + keyList()
                                + ": name the right ones, as in --map text=NAME, --map concepts=NAME or --map source=NAME --map target=NAME");
    }

    /** Takes every usual name of the text, since an export fills "story_text" in one record and "comment_text" in the next. */
    private void guessText() {
        // Beside an edge's ends, a "description" is no document's text.
        List<String> names = keys.containsKey("target") || has("target") ? List.of("text") : FieldNames.OF_TEXT;
        List<FieldPath> found = names.stream()
                .filter(keys::containsKey)
                .map(name -> new FieldPath("text", requireNonNull(keys.get(name))))
                .filter(text -> renamed.stream().noneMatch(path -> path.path().equalsIgnoreCase(text.path())))
                .toList();
        found.stream().filter(path -> !path.path().equalsIgnoreCase("text")).forEach(renamed::add);
        if (found.isEmpty()) {
            missing.add("text");
        }
        // A later record may have a text, even if the sample has none.
        paths.put(
                "text", found.isEmpty() && !keys.containsKey("text") ? List.of(new FieldPath("text", "text")) : found);
    }

    private void guess(String field) {
        if (field.equals("text")) {
            guessText();
            return;
        }
        Optional<String> other = FieldNames.others(field).stream()
                .filter(keys::containsKey)
                .map(keys::get)
                .filter(key -> renamed.stream().noneMatch(path -> path.path().equals(key)))
                .findFirst();
        if (!keys.containsKey(field) && other.isPresent()) {
            rename(new FieldPath(field, other.get()));
            return;
        }
        // The field is looked for even if the sample lacks it, because a later record may have it.
        paths.put(field, List.of(new FieldPath(field, keys.getOrDefault(field, field))));
        if (!keys.containsKey(field)) {
            missing.add(field);
        }
    }

    private void rename(FieldPath path) {
        paths.computeIfAbsent(path.field(), any -> new ArrayList<>()).add(path);
        renamed.add(path);
    }

    /** The first keys of the records, for a message. */
    public String keyList() {
        return keys.values().stream()
                .limit(KEYS_SHOWN)
                .map(key -> InvalidEvent.printable(key, 40))
                .collect(Collectors.joining(", "));
    }
}
