package io.groundswell.topology.watch;

import java.time.Instant;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A subject on a list. Its stored text has two lines, and the label may hold further line breaks:
 *
 * <pre>
 * since=2022-02-24T00:00:00Z      the value is empty for null
 * label=Ukraine
 * </pre>
 *
 * @param label the subject's label when it was listed
 * @param since the start of the window that was open when it was listed, or null if no event had come yet
 */
public record ListEntry(String id, String label, @Nullable Instant since) {
    private static final Pattern STORED = Pattern.compile("since=([^\n]*)\nlabel=(.*)", Pattern.DOTALL);

    static ListEntry parse(String id, String text) {
        Matcher lines = STORED.matcher(text);
        if (!lines.matches()) {
            throw new IllegalStateException("The stored list entry of " + id + " is damaged: take it off the list");
        }
        return new ListEntry(id, lines.group(2), lines.group(1).isEmpty() ? null : Instant.parse(lines.group(1)));
    }

    String text() {
        return "since=" + Objects.toString(since, "") + "\nlabel=" + label;
    }
}
