package io.groundswell.topology.watch;

import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.result.NotableMove;
import io.groundswell.topology.store.Unavailable;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells a receiver of the watched subjects' moves as windows close. One thread calls {@link #poll} again and again.
 *
 * <p>A replay of history closes many windows a second, and must not flood the receiver. Closed windows are therefore
 * examined only once no further one has closed for {@link #CALM}, or else after {@link #LONGEST_WAIT}. Of the windows
 * that are examined together, only each subject's strongest move is told.
 */
public final class MoveAnnouncer {
    private static final Logger LOG = LoggerFactory.getLogger(MoveAnnouncer.class);

    static final Duration CALM = Duration.ofSeconds(2);
    static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    private final SubjectLists lists;
    private final WatchedMoves moves;
    private final Consumer<NotableMove> receiver;
    private final boolean recordsDeliveries;

    /** The windows before this time need no more examining. It is null until the pipeline has been seen running. */
    private @Nullable Instant examinedUpTo;

    /** The start of the open window at the last poll. It is {@link Instant#MIN} before the first event. */
    private Instant openSince = Instant.MIN;

    private long lastCloseNanos;
    private long firstUnexaminedCloseNanos;

    private MoveAnnouncer(
            SubjectLists lists, Queries queries, Consumer<NotableMove> receiver, boolean recordsDeliveries) {
        this.lists = lists;
        this.moves = new WatchedMoves(lists, queries);
        this.receiver = receiver;
        this.recordsDeliveries = recordsDeliveries;
    }

    /** Tells of the windows that close from now on, and stores nothing. */
    public static MoveAnnouncer fromNow(SubjectLists lists, Queries queries, Consumer<NotableMove> receiver) {
        return new MoveAnnouncer(lists, queries, receiver, false);
    }

    /**
     * Records each delivery with the lists, and so goes on where any instance stopped. The receiver may block. If it
     * returns with the thread interrupted, the move counts as not delivered.
     */
    public static MoveAnnouncer atLeastOnce(SubjectLists lists, Queries queries, Consumer<NotableMove> receiver) {
        return new MoveAnnouncer(lists, queries, receiver, true);
    }

    /** Tells of what is due, given the current status and the reading of {@link System#nanoTime}. */
    public void poll(Status status, long nowNanos) {
        Status.Totals totals = status.totals();
        if (totals == null) {
            return;
        }
        Instant open = totals.window() == null ? Instant.MIN : totals.window().start();
        if (examinedUpTo == null) {
            examinedUpTo = recordsDeliveries ? Instant.MIN : open;
        }
        Instant from = examinedUpTo;
        if (open.isAfter(openSince)) {
            if (!openSince.isAfter(from)) {
                firstUnexaminedCloseNanos = nowNanos;
            }
            lastCloseNanos = nowNanos;
            openSince = open;
        }
        boolean due = nowNanos - lastCloseNanos >= CALM.toNanos()
                || nowNanos - firstUnexaminedCloseNanos >= LONGEST_WAIT.toNanos();
        if (open.isAfter(from) && due) {
            try {
                announce(from, open);
            } catch (Unavailable e) {
                LOG.debug("The moves of the watched subjects are examined again at the next poll", e);
            }
        }
    }

    private void announce(Instant from, Instant to) {
        if (recordsDeliveries) {
            lists.refresh();
        }
        Map<String, Instant> starts = new HashMap<>();
        for (ListEntry watched : lists.entries(ListName.WATCHED)) {
            Instant listed = Objects.requireNonNullElse(watched.since(), from);
            Instant delivered =
                    recordsDeliveries ? lists.deliveredUpTo(watched.id()).orElse(from) : from;
            starts.put(watched.id(), Collections.max(List.of(from, listed, delivered)));
        }
        for (NotableMove move : moves.strongest(starts, to)) {
            receiver.accept(move);
            if (Thread.currentThread().isInterrupted()) {
                return;
            }
            if (recordsDeliveries) {
                lists.recordDelivery(move.id(), to);
            }
        }
        examinedUpTo = to;
    }
}
