package io.groundswell.connectors.format.records;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.mapping.Mapping;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the fields that a file's names do not give away, from the values in its first records. Only documents without
 * tags are guessed at. A guess at a tagged file's title or URL would change the ids that its documents are stored under.
 */
final class FieldGuess {
    private static final Pattern TITLE = Pattern.compile(".*(title|headline).*|news");
    private static final Pattern TEXT = Pattern.compile("tweet|post|message|comment|article|story|review");
    private static final Pattern TIME = Pattern.compile(".*(date|time|created|publish|posted).*|column\\d+");
    private static final Pattern OTHER_TIME =
            Pattern.compile(".*(update|modif|edit|retriev|scrape|crawl|expir|user|account).*");
    private static final Pattern URL = Pattern.compile("(web|article|story)(url|link)|permalink|column\\d+");
    private static final Pattern SOURCE =
            Pattern.compile("publisher|publication|outlet|newspaper|sourcename|subreddit");
    private static final Pattern AUTHOR = Pattern.compile("by|byline|username|screenname");

    /** Prose with more words than this is a text, and shorter prose is a title. */
    private static final int TITLE_WORDS = 25;

    private final List<JsonNode> sample;
    private final Mapping mapping;
    private final Map<String, ColumnValues> unused = new LinkedHashMap<>();
    private final List<FieldPath> guesses = new ArrayList<>();

    private FieldGuess(List<JsonNode> sample, Mapping mapping) {
        this.sample = sample;
        this.mapping = mapping;
    }

    /** The paths to add to a mapping that was made from names alone. */
    static List<FieldPath> of(List<JsonNode> sample, Mapping mapping) {
        FieldGuess guess = new FieldGuess(sample, mapping);
        if (isUntagged(mapping)) {
            guess.untagged();
        } else if (!mapping.has("target")) {
            guess.tweets();
        }
        return guess.guesses;
    }

    /** Whether the records are documents that have no field for tags. */
    static boolean isUntagged(Mapping mapping) {
        return Stream.of("concepts", "entities", "target").noneMatch(mapping::has);
    }

    /** Whether a heading says that its column holds titles or texts. */
    static boolean namesProse(String heading) {
        return Mapping.namesText(heading) || named(TITLE, heading) || named(TEXT, heading);
    }

    private void untagged() {
        mapping.unusedKeys().forEach(key -> unused.put(key, values(key)));
        take("time", (key, values) -> named(TIME, key) && !named(OTHER_TIME, key) && values.areDates());
        take("time", (key, values) -> named(TIME, key) && !named(OTHER_TIME, key) && values.areUnixTimes());
        take("time", (key, values) -> !named(OTHER_TIME, key) && values.areDates());
        take("url", (key, values) -> named(URL, key) && values.areUrls() && values.seldomRepeat());
        take("source", (key, values) -> named(SOURCE, key) && values.words() > 0);
        take("authors", (key, values) -> named(AUTHOR, key) && values.most(value -> value.length() < 100));
        take("title", (key, values) -> named(TITLE, key) && values.words() >= 2);
        take("text", (key, values) -> named(TEXT, key) && values.words() >= 2);
        if (!has("title") && !has("text")) {
            take("title", (key, values) -> values.areProse() && values.words() <= TITLE_WORDS);
        }
        take("text", (key, values) -> values.areProse() && values.words() > TITLE_WORDS);
        if (!has("title") && !has("text")) {
            double most = unused.values().stream()
                    .filter(ColumnValues::arePhrases)
                    .mapToDouble(ColumnValues::words)
                    .max()
                    .orElse(0);
            take("title", (key, values) -> values.arePhrases() && values.words() >= most);
        }
    }

    /** A tweet's "entities" is no list of names, but an object with a list for each kind of mention. */
    private void tweets() {
        List<JsonNode> entities = sample.stream()
                .flatMap(record -> mapping.values(record, "entities").stream())
                .toList();
        if (entities.isEmpty()
                || !entities.stream()
                        .allMatch(
                                value -> value.isObject() && value.valueStream().allMatch(JsonNode::isArray))) {
            return;
        }
        guesses.add(new FieldPath("entities", "entities.annotations.normalized_text"));
        if (!mapping.has("concepts")) {
            // The two versions of the API name a hashtag's word differently.
            guesses.add(new FieldPath("concepts", "entities.hashtags.tag"));
            guesses.add(new FieldPath("concepts", "entities.hashtags.text"));
        }
    }

    /** Gives a field that is still missing the first unused key that fits. */
    private void take(String field, BiPredicate<String, ColumnValues> fits) {
        Optional<String> found = unused.entrySet().stream()
                .filter(column -> fits.test(column.getKey(), column.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
        if (found.isPresent() && !has(field)) {
            guesses.add(new FieldPath(field, found.get()));
            unused.remove(found.get());
        }
    }

    private boolean has(String field) {
        return mapping.has(field)
                || guesses.stream().anyMatch(path -> path.field().equals(field));
    }

    private ColumnValues values(String key) {
        return new ColumnValues(sample.stream().map(record -> record.path(key).asText("")));
    }

    private static boolean named(Pattern names, String key) {
        return names.matcher(FieldPath.plain(key)).matches();
    }
}
