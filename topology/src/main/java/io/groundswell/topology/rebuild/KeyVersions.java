package io.groundswell.topology.rebuild;

import io.groundswell.serdes.event.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Gives the versions of one document or edge their times in a replay, so that the version that was sent last still wins.
 * It sees them from the last sent to the first, and then those of the former state. It needs no memory for them.
 *
 * <ul>
 *   <li>A version of a document is left out if a later one has an earlier time. The correction takes its place in history.
 *   <li>An operation on an edge is moved back to the time of any later, opposite operation with an earlier time. Inserts
 *       may pass each other, because their order does not matter.
 *   <li>A stored version stands in if the topic no longer holds it.
 *   <li>Where the topic cannot say which version came last, the former state's outcome is added at the end.
 * </ul>
 */
final class KeyVersions {

    /** Takes a version and the time, in milliseconds, at which it is replayed. */
    interface Sink {
        void place(ReplayEvent event, long millis, long sentOrder, long serial);
    }

    private final InputCondition input;
    private final ReplayOrder.Context context;
    private final Sink sink;

    private long earliestLaterInsert = Long.MAX_VALUE;
    private long earliestLaterDelete = Long.MAX_VALUE;
    private long latestPlaced = Long.MIN_VALUE;

    private @Nullable ReplayEvent last;
    private Origin lastOrigin = Origin.STORED;
    private boolean inSeveralPartitions;
    private boolean anyUnread;
    private boolean anyReadDelete;
    private long newestReadInsert = Long.MIN_VALUE;

    private @Nullable ReplayEvent lastStored;
    private boolean stoodIn;

    KeyVersions(InputCondition input, ReplayOrder.Context context, Sink sink) {
        this.input = input;
        this.context = context;
        this.sink = sink;
    }

    void accept(ReplayEvent version, Origin origin, long serial) {
        if (origin.isStored()) {
            lastStored = lastStored == null ? version : lastStored;
            if (input.needsState() && !isInInput(version)) {
                stoodIn |= version.isInsert();
                place(version, origin, serial);
            }
            return;
        }
        if (last == null) {
            last = version;
            lastOrigin = origin;
        }
        inSeveralPartitions |= origin.partition() != lastOrigin.partition();
        if (!origin.read()) {
            anyUnread = true;
        } else if (version.isInsert()) {
            newestReadInsert = Math.max(newestReadInsert, version.time().getEpochSecond());
        } else {
            anyReadDelete = true;
        }
        place(version, origin, serial);
    }

    /** Call after the last version. Returns whether the former state overruled the order of the input. */
    boolean finish() {
        if (last == null || anyUnread || !input.stateDecides()) {
            return false;
        }
        if (lastStored != null && !lastStored.isInsert() && !last.isInsert()) {
            // The delete may hide an edge that documents make. It must then come after them, whatever its time says.
            if (lastStored.kind() == Kind.EDGE && lastStored.countsAt(context.nowMillis()) > latestPlaced) {
                placeLast(lastStored);
            }
            return false;
        }
        if (!inSeveralPartitions && !(input.lostStart() && input.partitioned())) {
            return false;
        }
        if (lastStored != null && lastStored.isInsert()) {
            if (last.isInsert() && (last.kind() == Kind.EDGE || last.event().equals(lastStored.event()))) {
                return false;
            }
            placeLast(lastStored);
            return true;
        }
        // The state lacks it, though the last version seems to be an insert. The delete may be in a lost part of
        // another partition.
        if (last.isInsert()
                && (anyReadDelete || (input.lostStart() && !context.hadExpired().test(last.time())))) {
            placeLast(last.deletion(latestPlaced));
            return true;
        }
        return false;
    }

    /** Whether a stored version was needed. */
    boolean stoodIn() {
        return stoodIn;
    }

    private boolean isInInput(ReplayEvent stored) {
        return anyReadDelete
                || (stored.kind() == Kind.DOCUMENT
                        ? newestReadInsert != Long.MIN_VALUE
                        : newestReadInsert >= stored.time().getEpochSecond());
    }

    private void place(ReplayEvent version, Origin origin, long serial) {
        long own = version.countsAt(context.nowMillis());
        if (version.kind() == Kind.DOCUMENT && own > Math.min(earliestLaterInsert, earliestLaterDelete)) {
            return;
        }
        long millis = Math.min(own, version.isInsert() ? earliestLaterDelete : earliestLaterInsert);
        if (version.isInsert()) {
            earliestLaterInsert = Math.min(earliestLaterInsert, millis);
        } else {
            earliestLaterDelete = Math.min(earliestLaterDelete, millis);
        }
        latestPlaced = Math.max(latestPlaced, millis);
        sink.place(millis == own ? version : version.at(millis), millis, origin.order(), serial);
    }

    private void placeLast(ReplayEvent version) {
        sink.place(version, Math.max(latestPlaced, version.countsAt(context.nowMillis())), Long.MAX_VALUE, 0);
    }
}
