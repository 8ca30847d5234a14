package io.groundswell.connectors.format.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.json.JsonTrees;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.serdes.mapping.Dates;
import io.groundswell.serdes.mapping.FieldPath;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON Feed 1 and 1.1. */
public final class JsonFeed extends NewsFeed {
    public static final FileFormat FORMAT = FileFormat.text(
            "json-feed",
            JsonFeed::recognises,
            (start, hints, dates) -> new JsonFeed(dates, hints.url()).checked(start));

    private static final Pattern VERSION = Pattern.compile("\"version\"\\s*:\\s*\"https?:[\\\\/]+jsonfeed\\.org");

    private final Dates dates;
    private final @Nullable String url;

    private JsonFeed(Dates dates, @Nullable String url) {
        super("JSON Feed");
        this.url = url;
        this.dates = dates;
    }

    private static boolean recognises(FileStart start) {
        return start.firstLine().startsWith("{")
                && VERSION.matcher(new String(start.bytes(), UTF_8)).find();
    }

    @Override
    List<Supplier<Document>> items(InputStream content) throws IOException {
        try {
            JsonNode feed = JsonTrees.read(EventJson.IN_ARRAY.createParser(content));
            String base =
                    Links.base(url, Stream.of("home_page_url", "feed_url").flatMap(key -> all(feed, key).stream()));
            return feed.path("items")
                    .valueStream()
                    .<Supplier<Document>>map(item -> () -> document(feed, item, base))
                    .toList();
        } catch (JsonProcessingException e) {
            throw UnreadableContent.notJson(e, 0);
        }
    }

    private Document document(JsonNode feed, JsonNode item, @Nullable String base) {
        String time = first(item, "date_published", "date_modified");
        String link = first(item, "url", "external_url");
        String title = first(item, "title");
        // An item without authors has the feed's.
        List<String> authors = Stream.of(
                        all(item, "authors.name"),
                        all(item, "author.name"),
                        all(feed, "authors.name"),
                        all(feed, "author.name"))
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElse(List.of());
        return new Document(
                id(first(feed, "home_page_url", "feed_url", "title"), first(item, "id"), link, title),
                Op.INSERT,
                time(time),
                title == null ? null : FeedText.ofUndeclared(title),
                Links.resolve(base, link),
                null,
                first(feed, "title"),
                authors,
                all(item, "tags"),
                List.of(),
                first(item, "summary", "content_text", "content_html"));
    }

    private @Nullable Instant time(@Nullable String text) {
        try {
            return text == null ? null : dates.parse(text);
        } catch (InvalidEvent unreadable) {
            return null;
        }
    }

    private static @Nullable String first(JsonNode object, String... paths) {
        return Stream.of(paths)
                .flatMap(path -> all(object, path).stream())
                .findFirst()
                .orElse(null);
    }

    private static List<String> all(JsonNode object, String path) {
        return new FieldPath("", path)
                .values(object).stream().map(JsonNode::asText).toList();
    }
}
