package io.groundswell.serdes.records;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Leaves out a field whose guessed meaning does not fit its value, such as the time for {@code "published": true}, so that an otherwise valid record is not refused. */
final class GuessedFields {
    /** No field has more usual names than this. */
    private static final int ROUNDS = 10;

    private GuessedFields() {}

    /** Reads the row without those guessed keys whose values do not fit, and remarks on each. Empty if it is invalid without them too. */
    static Optional<Event> readWithoutMisfits(
            ObjectNode row,
            Function<JsonNode, List<String>> guessedKeys,
            Function<JsonNode, Event> read,
            List<Remark> remarks) {
        ObjectNode kept = row.objectNode().setAll(row);
        List<String> guessed = new ArrayList<>();
        // Taking one key away can make the next usual name count.
        for (int round = 0; round < ROUNDS; round++) {
            guessed.addAll(guessedKeys.apply(kept));
            kept.remove(guessed);
        }
        if (attempt(read, kept).isEmpty()) {
            return Optional.empty();
        }
        for (String key : guessed) {
            if (attempt(read, kept.set(key, row.path(key))).isEmpty()) {
                kept.remove(key);
                remarks.add(new Remark(Remark.Cause.UNREADABLE_FIELD, InvalidEvent.excerpt(key)));
            }
        }
        return attempt(read, kept);
    }

    private static Optional<Event> attempt(Function<JsonNode, Event> read, JsonNode row) {
        try {
            return Optional.of(read.apply(row));
        } catch (InvalidEvent e) {
            return Optional.empty();
        }
    }
}
