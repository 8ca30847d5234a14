package io.groundswell.connectors.input;

import static java.util.Objects.requireNonNull;

import io.groundswell.connectors.format.PlainEdgeSink;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads files, folders, URLs and standard input ({@code -}). All of the input is checked first, and its events are then
 * given out in time order.
 *
 * <p>Events with equal times keep the order of the sources and of their lines. Events without a time come last, in that
 * order too, because they take the time at which they are sent, which is later than any in a file.
 *
 * <p>Memory does not grow with the input. Input that is already in order is read again from its files. Of other input, the
 * events that have a time are sorted through a temporary file.
 *
 * <p>Every fault of the input is a {@link BadInput}.
 */
public final class Input implements AutoCloseable {
    /** Makes the sink for {@link #scan}. */
    @FunctionalInterface
    public interface SinkFactory<S extends EventSink> {
        /** Returns an empty sink, for an input that does or does not declare itself undirected. */
        S create(boolean undirected);
    }

    private final InputFiles sources;
    private final InputStats stats;
    private final Reporter reporter;

    private Input(List<String> names, @Nullable String label, ReadOptions options) {
        this.sources = new InputFiles(names, label, options);
        this.stats = new InputStats(options);
        this.reporter = options.reporter();
    }

    /** Reads everything once, so that a bad record is found before any event is used. */
    public static Input open(List<String> sources, ReadOptions options) {
        return checked(new Input(sources, null, options));
    }

    /** Opens one temporary file, such as a download. Messages name the label and not the file's path. */
    public static Input of(String label, Path file, ReadOptions options) {
        return checked(new Input(List.of(file.toString()), label, options));
    }

    private static Input checked(Input input) {
        try {
            input.check("Checking", (event, place) -> {}, (bytes, a, b, c, d) -> input.stats.addPlainEdge());
            return input;
        } catch (RuntimeException e) {
            input.close();
            throw e;
        }
    }

    /**
     * Returns a sink that has taken all events in time order. The sink is fed while the input is still being checked,
     * so input that is in order is parsed only once. If the input turns out not to be in order, that sink is dropped
     * and a second one takes the sorted events. A sink must therefore have no effect outside itself.
     *
     * <p>A sink that is also a {@link PlainEdgeSink} may be given any plain edge in that form, which is much faster.
     */
    public static <S extends EventSink> S scan(List<String> sources, ReadOptions options, SinkFactory<S> factory) {
        try (Input input = new Input(sources, null, options)) {
            Attempt<S> attempt = new Attempt<>(factory.create(input.undirected()), input.stats);
            input.check("Reading", attempt, attempt.takesPlainEdges() ? attempt : null);
            if (input.stats.ordered()) {
                return attempt.result();
            }
            S sink = factory.create(input.undirected());
            input.forEach(sink);
            return sink;
        }
    }

    /** Empty if no event has a time. */
    public Optional<Instant> earliest() {
        return stats.earliest();
    }

    /** Empty if no event has a time. */
    public Optional<Instant> latest() {
        return stats.latest();
    }

    /** The number of events. */
    public long count() {
        return stats.count();
    }

    /** The number of events that are dated before a time. The input is read again only if it spans that time. */
    public long countBefore(Instant time) {
        if (earliest().filter(time::isAfter).isEmpty()) {
            return 0;
        }
        if (latest().filter(time::isAfter).isPresent()) {
            return stats.count() - stats.untimed();
        }
        long[] before = {0};
        reread("Counting", (event, place) -> {
            if (TimeSort.key(event) < time.toEpochMilli()) {
                before[0]++;
            }
        });
        return before[0];
    }

    /** Whether every file declares itself undirected. Each edge is still given once, as written. */
    public boolean undirected() {
        return sources.undirected();
    }

    /** Gives every event to the sink, in time order. It can be called again. */
    public void forEach(EventSink sink) {
        EventSink placed = (event, place) -> give(sink, event, place);
        if (stats.ordered()) {
            reread("Reading", placed);
            return;
        }
        try (TimeSort sort = new TimeSort()) {
            reread("Sorting", (event, place) -> {
                if (event.time() != null) {
                    sort.accept(event, place);
                }
            });
            sort.drain(placed, reporter);
        }
        if (stats.untimed() > 0) {
            reread("Reading", (event, place) -> {
                if (event.time() == null) {
                    placed.accept(event, place);
                }
            });
        }
    }

    @Override
    public void close() {
        sources.close();
    }

    private void check(String task, EventSink sink, @Nullable PlainEdgeSink plain) {
        sources.read(
                task,
                (event, place) -> {
                    stats.add(event);
                    sink.accept(event, place);
                },
                plain,
                stats::refuse);
        stats.report();
    }

    private void reread(String task, EventSink sink) {
        long[] skipped = {0};
        sources.read(task, sink, null, fault -> {
            if (++skipped[0] > stats.skipped()) {
                throw new IllegalStateException("the input changed after it was checked: " + fault.getMessage());
            }
        });
    }

    private static void give(EventSink sink, Event event, Place place) {
        try {
            sink.accept(event, place);
        } catch (InvalidEvent e) {
            throw new BadInput(place, String.valueOf(e.getMessage()));
        }
    }

    /**
     * Feeds a sink for as long as the events come in time order. If the sink refuses an event, the refusal is held
     * back, and is thrown only if the whole input was in order. In sorted order the event might have been accepted.
     */
    private static final class Attempt<S extends EventSink> implements EventSink, PlainEdgeSink {
        private final InputStats stats;
        private @Nullable S sink;
        /** The same sink, if it takes plain edges. */
        private @Nullable PlainEdgeSink plain;

        private @Nullable BadInput refusal;

        Attempt(S sink, InputStats stats) {
            this.sink = sink;
            this.plain = sink instanceof PlainEdgeSink taker ? taker : null;
            this.stats = stats;
        }

        @Override
        public void accept(Event event, Place place) {
            if (!stats.ordered()) {
                sink = null;
                plain = null;
            } else if (sink != null && refusal == null) {
                try {
                    give(sink, event, place);
                } catch (BadInput e) {
                    refusal = e;
                }
            }
        }

        boolean takesPlainEdges() {
            return plain != null;
        }

        @Override
        public void insert(byte[] bytes, int sourceStart, int sourceEnd, int targetStart, int targetEnd) {
            stats.addPlainEdge();
            if (plain != null && refusal == null) {
                plain.insert(bytes, sourceStart, sourceEnd, targetStart, targetEnd);
            }
        }

        S result() {
            if (refusal != null) {
                throw refusal;
            }
            return requireNonNull(sink);
        }
    }
}
