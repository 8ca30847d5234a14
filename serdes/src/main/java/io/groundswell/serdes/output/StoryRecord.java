package io.groundswell.serdes.output;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A story in the window in which it broke. The fields are described in {@code story.avsc}. */
public record StoryRecord(
        String id,
        String label,
        double score,
        int size,
        Instant windowStart,
        Instant windowEnd,
        Instant since,
        List<SubjectEntry> subjects,
        List<HeadlineEntry> headlines) {
    /** One node of the story. */
    public record SubjectEntry(String id, String type, String label, int count, double expected, double score) {}

    /** One document of the story. */
    public record HeadlineEntry(
            String id,
            @Nullable String title,
            @Nullable String url,
            @Nullable String source,
            @Nullable Instant time) {}
}
