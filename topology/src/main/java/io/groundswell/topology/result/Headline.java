package io.groundswell.topology.result;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a reader needs of a document. The id is the document's own, without {@code document:}. */
public record Headline(
        String id,
        @Nullable String title,
        @Nullable String url,
        @Nullable String source,
        @Nullable Instant time) {
    /** Stands for a document that has yet to be looked up. */
    public static Headline idOnly(String id) {
        return new Headline(id, null, null, null, null);
    }
}
