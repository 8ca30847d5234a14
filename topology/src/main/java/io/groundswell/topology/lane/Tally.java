package io.groundswell.topology.lane;

import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;

/**
 * Counts that travel with a pack.
 *
 * @param late how many of the events came after their own window
 * @param documents the change in the number of documents
 */
public record Tally(long events, long late, long documents, long deadLetters) {
    public static final Tally ZERO = new Tally(0, 0, 0, 0);
    public static final Tally ON_TIME = new Tally(1, 0, 0, 0);
    public static final Tally LATE = new Tally(1, 1, 0, 0);
    public static final Tally DEAD_LETTER = new Tally(0, 0, 0, 1);

    public static Tally ofDocuments(long change) {
        return new Tally(0, 0, change, 0);
    }

    public Tally plus(Tally other) {
        return new Tally(
                events + other.events, late + other.late, documents + other.documents, deadLetters + other.deadLetters);
    }

    /** Whether most events were late, as when old data is loaded into a live system. */
    public boolean isBackfill() {
        return 2 * late > events;
    }

    public void write(PackWriter out) {
        out.number(events).number(late).number(documents).number(deadLetters);
    }

    public static Tally read(PackReader in) {
        return new Tally(in.number(), in.number(), in.number(), in.number());
    }
}
