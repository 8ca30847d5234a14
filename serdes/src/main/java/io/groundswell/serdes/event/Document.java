package io.groundswell.serdes.event;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A document, with or without tags. One sent again under its id replaces the earlier one.
 *
 * @param text its body or summary, plain or HTML
 */
public record Document(
        String id,
        Op op,
        @Nullable Instant time,
        @Nullable String title,
        @Nullable String url,
        @Nullable String location,
        @Nullable String source,
        List<String> authors,
        List<String> concepts,
        List<Entity> entities,
        @Nullable String text)
        implements Event {
    public Document {
        authors = List.copyOf(authors);
        concepts = List.copyOf(concepts);
        entities = List.copyOf(entities);
    }

    /** A document without a text. */
    public Document(
            String id,
            Op op,
            @Nullable Instant time,
            @Nullable String title,
            @Nullable String url,
            @Nullable String location,
            @Nullable String source,
            List<String> authors,
            List<String> concepts,
            List<Entity> entities) {
        this(id, op, time, title, url, location, source, authors, concepts, entities, null);
    }

    /** Whether it has a title, a text, concepts or entities: something that says what it is about. */
    public boolean hasContent() {
        return title != null || text != null || !concepts.isEmpty() || !entities.isEmpty();
    }

    /** The event that removes a document. */
    public static Document deletion(String id, @Nullable Instant time) {
        return new Document(id, Op.DELETE, time, null, null, null, null, List.of(), List.of(), List.of());
    }
}
