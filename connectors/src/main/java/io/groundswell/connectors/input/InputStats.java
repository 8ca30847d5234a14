package io.groundswell.connectors.input;

import io.groundswell.serdes.event.Event;
import java.time.Instant;
import java.util.Optional;

/** What the first reading learns: how many events there are, over what time, and whether they are in order. */
final class InputStats {
    private static final int SKIPS_SHOWN = 10;

    private final ReadOptions options;
    private final CutTextNote cutTexts;
    private long count;
    private long untimed;
    private long skipped;
    private long earliest = Long.MAX_VALUE;
    private long latest = Long.MIN_VALUE;
    private long previous = Long.MIN_VALUE;
    private boolean ordered = true;

    InputStats(ReadOptions options) {
        this.options = options;
        this.cutTexts = new CutTextNote(options.reporter());
    }

    void add(Event event) {
        cutTexts.check(event);
        long key = TimeSort.key(event);
        ordered &= key >= previous;
        previous = key;
        count++;
        if (event.time() == null) {
            untimed++;
        } else {
            earliest = Math.min(earliest, key);
            latest = Math.max(latest, key);
        }
    }

    /** Counts an edge without a time. Such an event sorts last, so it is never out of order itself. */
    void addPlainEdge() {
        previous = TimeSort.UNTIMED;
        count++;
        untimed++;
    }

    void refuse(BadInput fault) {
        if (!options.skipBad()) {
            throw fault;
        }
        if (++skipped <= SKIPS_SHOWN) {
            options.reporter().note("Skipped " + fault.getMessage());
        }
    }

    void report() {
        if (skipped > SKIPS_SHOWN) {
            options.reporter().note("Skipped " + (skipped - SKIPS_SHOWN) + " more, " + skipped + " in all");
        }
        if (skipped > 0 && count == 0) {
            throw new BadInput(new Place("the input", 0), "every line is bad");
        }
        if (untimed > 0 && untimed < count) {
            options.reporter().note("Events without a time come last: " + untimed + " of " + count);
        }
    }

    long count() {
        return count;
    }

    long untimed() {
        return untimed;
    }

    long skipped() {
        return skipped;
    }

    boolean ordered() {
        return ordered;
    }

    Optional<Instant> earliest() {
        return untimed == count ? Optional.empty() : Optional.of(Instant.ofEpochMilli(earliest));
    }

    Optional<Instant> latest() {
        return untimed == count ? Optional.empty() : Optional.of(Instant.ofEpochMilli(latest));
    }
}
