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

    /** What the feed says of itself. Its {@code name} goes into its items' ids. */
    private record Header(
            @Nullable String name,
            @Nullable String title,
            List<String> authors,
            @Nullable String base) {}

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
            refuseTooMany(feed.path("items").size());
            Header header = new Header(
                    first(feed, "home_page_url", "feed_url", "title"), first(feed, "title"), authors(feed), base);
            return feed.path("items")
                    .valueStream()
                    .<Supplier<Document>>map(item -> () -> document(header, item))
                    .toList();
        } catch (JsonProcessingException e) {
            throw UnreadableContent.notJson(e, 0);
        }
    }

    private Document document(Header feed, JsonNode item) {
        String time = first(item, "date_published", "date_modified");
        String link = first(item, "url", "external_url");
        String title = first(item, "title");
        List<String> authors = authors(item);
        return new Document(
                id(feed.name(), first(item, "id"), link, title),
                Op.INSERT,
                time(time),
                title == null ? null : FeedText.ofUndeclared(title),
                Links.resolve(feed.base(), link),
                null,
                feed.title(),
                authors.isEmpty() ? feed.authors() : authors,
                all(item, "tags"),
                List.of(),
                first(item, "summary", "content_text", "content_html"));
    }

    private static List<String> authors(JsonNode owner) {
        List<String> names = all(owner, "authors.name");
        return names.isEmpty() ? all(owner, "author.name") : names;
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
