package io.groundswell.serdes.event;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A document, with or without tags. One sent again under its id replaces the earlier one.
 *
 * @param text its body or summary, plain or HTML
 * @param state only in a document that comes from an export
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
        @Nullable String text,
        @Nullable DocumentState state)
        implements Event {
    public Document {
        authors = List.copyOf(authors);
        concepts = List.copyOf(concepts);
        entities = List.copyOf(entities);
    }

    /** A document that does not come from an export. */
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
            List<Entity> entities,
            @Nullable String text) {
        this(id, op, time, title, url, location, source, authors, concepts, entities, text, null);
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
        return title != null
                || text != null
                || (state != null && !state.terms().isEmpty())
                || !concepts.isEmpty()
                || !entities.isEmpty();
    }

    /** This document without its text, and with another state or none. */
    public Document withoutText(@Nullable DocumentState other) {
        return new Document(id, op, time, title, url, location, source, authors, concepts, entities, null, other);
    }

    /** The event that removes a document. */
    public static Document deletion(String id, @Nullable Instant time) {
        return new Document(id, Op.DELETE, time, null, null, null, null, List.of(), List.of(), List.of());
    }
}
