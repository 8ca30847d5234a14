package io.groundswell.topology.stage.shard.trend;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.EdgeChange;
import io.groundswell.topology.result.ReachChange;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.result.WindowSummary;
import io.groundswell.topology.store.BufferedStorage;
import io.groundswell.topology.store.HashedRows;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a shard keeps of its closed windows. A window in which nothing happened on any shard is not kept.
 *
 * <pre>
 * w | window                               the summary, the same on every shard
 * x | window | a                           the shard's alerts
 * x | window | r or f | chunk | type       rising or falling trends of a type, by score
 * x | window | h | last hash               every move, as {@link HashedRows}: before | after | change of degree
 * x | window | n | last hash               {@link EdgeChangeSample}, likewise
 * x | window | p                           {@link PairCounts} as the window closed
 * x | window | s or l                      stories, and the labels of terms: the story package writes these
 * x | window | t                           {@link TopAtClose}
 * </pre>
 *
 * <p>Windows that format 1 stored have no changes of degree, no {@code p} and no {@code t}.
 */
public final class WindowArchive {
    /** Trends are stored, and so best read, in multiples of this. */
    public static final int TRENDS_PER_CHUNK = 100;

    /** The most chunks of history that are read in order to learn where they end. */
    private static final int MOST_CHUNKS_LEARNT = 64;

    /** About the size of one node's rows. */
    private static final int ROW_BYTES = 80;

    private static final int DELETE_SLICE = 2000;

    private static final int SUMMARY = 'w';
    private static final int DETAIL = 'x';
    private static final int ALERTS = 'a';
    private static final int HISTORY = 'h';

    private static final int EDGE_CHANGES = 'n';
    private static final int PAIRS = 'p';
    private static final int TOP = 't';

    private final Storage storage;
    private final Windows windows;
    private final int keep;
    private final TreeMap<Long, WindowSummary> kept = new TreeMap<>();

    /** Where each window's chunks of history end, which saves an iterator. A window from before a restart is added when first read. */
    private final Map<Long, Optional<long[]>> historyEnds = new HashMap<>();

    /** The rows of the closing window, if {@link #storeRowsAhead} has made them. */
    private @Nullable BufferedStorage rowsAhead;

    /** The keys of forgotten windows that may still be stored lie between these two. The end is null if there are none. */
    private byte[] deletedUpTo = Storage.key(DETAIL).toBytes();

    private byte @Nullable [] forgottenEnd;

    /** Takes a node's hash, with its reach at the start and at the end of a window. */
    public interface MoveSink {
        void accept(long hash, long before, long after);
    }

    public WindowArchive(Storage storage, Windows windows, int keep) {
        this.storage = storage;
        this.windows = windows;
        this.keep = keep;
        storage.scan(SUMMARY, (key, value) -> {
            ByteReader in = ByteReader.versioned(value);
            long window = in.number();
            kept.put(
                    window,
                    new WindowSummary(
                            Window.of(windows, window, true), in.number(), in.number(), in.integer(), in.real()));
        });
        // A restart can come between two slices of deleting a window.
        forgottenEnd = kept.isEmpty() ? null : key(kept.firstKey(), 0).toBytes();
    }

    /** Keeps a window. The trends are this shard's, and in order of score. */
    void record(
            long window,
            WindowSummary summary,
            List<Trend> trends,
            List<MoveTracker.Moved> moves,
            ChangesBySource edgeChanges,
            TopAtClose top,
            PairCounts pairs) {
        storage.put(
                summaryKey(window),
                ByteWriter.versioned()
                        .number(window)
                        .number(summary.events())
                        .number(summary.lateEvents())
                        .number(summary.alerts())
                        .real(summary.topScore())
                        .toBytes());
        kept.put(window, summary);
        storage.put(key(window, TOP).toBytes(), top.toBytes());
        storage.put(key(window, PAIRS).toBytes(), pairs.toBytes());
        List<Trend> alerts = trends.stream().filter(Trend::alert).toList();
        if (!alerts.isEmpty()) {
            storage.put(key(window, ALERTS).toBytes(), TrendCodec.write(alerts));
        }
        for (Direction direction : Direction.values()) {
            trends.stream()
                    .filter(trend -> trend.direction() == direction)
                    .collect(Collectors.groupingBy(Trend::type))
                    .forEach((type, ofType) -> recordTrends(window, direction, type, ofType));
        }
        if (rowsAhead == null) {
            writeRows(storage, window, moves, edgeChanges);
        } else {
            rowsAhead.flush(Long.MAX_VALUE);
            rowsAhead = null;
        }
        trim();
    }

    /** Stores the rows of about so many nodes before the window is recorded, and tells whether there were any left. */
    boolean storeRowsAhead(long window, List<MoveTracker.Moved> moves, ChangesBySource edgeChanges, int nodes) {
        if (rowsAhead == null) {
            rowsAhead = new BufferedStorage(storage);
            rowsAhead.hold();
            writeRows(rowsAhead, window, moves, edgeChanges);
        }
        boolean any = rowsAhead.heldBytes() > 0;
        rowsAhead.flush((long) nodes * ROW_BYTES);
        return any;
    }

    /** Forgets the oldest window if too many are kept, or deletes some more of a forgotten one, and tells whether it did. */
    public boolean trim() {
        boolean forgets = kept.size() > keep;
        if (forgets) {
            long window = kept.pollFirstEntry().getKey();
            historyEnds.remove(window);
            storage.delete(summaryKey(window));
            forgottenEnd = key(window + 1, 0).toBytes();
        }
        if (forgottenEnd == null) {
            return false;
        }
        List<byte[]> keys = new ArrayList<>();
        storage.scan(deletedUpTo, forgottenEnd, (key, value) -> {
            keys.add(key);
            return keys.size() < DELETE_SLICE;
        });
        keys.forEach(storage::delete);
        if (keys.size() == DELETE_SLICE) {
            deletedUpTo = keys.get(DELETE_SLICE - 1);
        } else {
            deletedUpTo = forgottenEnd;
            forgottenEnd = null;
        }
        return forgets || !keys.isEmpty();
    }

    /** The kept windows from one to another, both included, oldest first. */
    public List<Long> windows(long first, long last) {
        return List.copyOf(kept.subMap(first, true, last, true).keySet());
    }

    public List<WindowSummary> summaries() {
        return List.copyOf(kept.values());
    }

    public List<Trend> trends(long window, @Nullable String type, Direction direction, int limit) {
        List<Trend> trends = new ArrayList<>();
        int chunks = (limit + TRENDS_PER_CHUNK - 1) / TRENDS_PER_CHUNK;
        for (int chunk = 0; chunk < chunks; chunk++) {
            if (!trends.addAll(trendChunk(window, type, direction, chunk))) {
                break;
            }
        }
        return trends.stream().sorted(Trend.BY_SCORE).limit(limit).toList();
    }

    /** One chunk of a window's trends for each type, or for the given type. The chunks are numbered from 0, best scores first. */
    public List<Trend> trendChunk(long window, @Nullable String type, Direction direction, int chunk) {
        if (type != null) {
            return readTrends(trendsKey(window, direction, chunk, type));
        }
        List<Trend> trends = new ArrayList<>();
        storage.scan(
                trendsKey(window, direction, chunk, ""), trendsKey(window, direction, chunk + 1, ""), (key, value) -> {
                    trends.addAll(TrendCodec.read(ByteReader.versioned(value)));
                    return true;
                });
        return trends;
    }

    /** The events of the kept windows from one to another, both included. */
    public long events(long first, long last) {
        return kept.subMap(first, true, last, true).values().stream()
                .mapToLong(WindowSummary::events)
                .sum();
    }

    /**
     * Lists a few hundred of a window's moves: all those whose node's hash is from {@code hash} to the result, and perhaps some lower
     * ones.
     */
    public long moves(long window, long hash, MoveSink sink) {
        if (!kept.containsKey(window)) {
            return Long.MAX_VALUE;
        }
        HashedRows rows = rows(window, HISTORY);
        return rows.readChunk(
                hash,
                historyEnds.computeIfAbsent(window, any -> rows.chunkEnds(MOST_CHUNKS_LEARNT)),
                (node, in) -> sink.accept(node, in.number(), in.number()));
    }

    /** Alerts of the windows from one to another, both included, newest first. */
    public List<Alert> alerts(long first, long last, int limit) {
        return kept.subMap(first, true, last, true).descendingMap().entrySet().stream()
                .filter(window -> window.getValue().alerts() > 0)
                .flatMap(window -> readTrends(key(window.getKey(), ALERTS).toBytes()).stream()
                        .map(trend -> new Alert(window.getValue().window(), trend)))
                .limit(limit)
                .toList();
    }

    /** A node's moves in the kept windows from one to another, both included, oldest first. */
    public List<ReachChange> history(NodeId node, long first, long last) {
        List<ReachChange> history = new ArrayList<>();
        for (long window : windows(first, last)) {
            moves(window, node.hash(), (hash, before, after) -> {
                if (hash == node.hash()) {
                    history.add(new ReachChange(Window.of(windows, window, true), before, after));
                }
            });
        }
        return history;
    }

    /** The highest nodes as a window closed, if they were stored. */
    public Optional<TopAtClose> top(long window) {
        return Optional.ofNullable(storage.get(key(window, TOP).toBytes())).map(TopAtClose::fromBytes);
    }

    /** This shard's pairs as a window closed, if they were stored. */
    public Optional<PairCounts> pairs(long window) {
        return Optional.ofNullable(storage.get(key(window, PAIRS).toBytes())).map(PairCounts::fromBytes);
    }

    /** How a node's degree changed in a window, if its reach moved and the change was stored. */
    Optional<Long> degreeChange(NodeId node, long window) {
        return rows(window, HISTORY).find(node).flatMap(in -> {
            in.number();
            in.number();
            return in.hasMore() ? Optional.of(in.number()) : Optional.empty();
        });
    }

    public List<EdgeChange> changes(NodeId node, long window) {
        return rows(window, EDGE_CHANGES).find(node).map(ChangesBySource::read).orElse(List.of());
    }

    private void writeRows(Storage target, long window, List<MoveTracker.Moved> moves, ChangesBySource edgeChanges) {
        long[] ends = new HashedRows(target, key(window, HISTORY).toBytes())
                .write(
                        moves,
                        MoveTracker.Moved::node,
                        (moved, out) -> out.number(moved.move().before())
                                .number(moved.move().after())
                                .number((long) moved.move().degreeAfter()
                                        - moved.move().degreeBefore()));
        historyEnds.put(window, Optional.of(ends));
        edgeChanges.write(new HashedRows(target, key(window, EDGE_CHANGES).toBytes()));
    }

    private void recordTrends(long window, Direction direction, String type, List<Trend> trends) {
        int end = Math.min(trends.size(), Trend.MOST_KEPT);
        for (int from = 0; from < end; from += TRENDS_PER_CHUNK) {
            storage.put(
                    trendsKey(window, direction, from / TRENDS_PER_CHUNK, type),
                    TrendCodec.write(trends.subList(from, Math.min(end, from + TRENDS_PER_CHUNK))));
        }
    }

    private HashedRows rows(long window, int part) {
        return new HashedRows(storage, key(window, part).toBytes());
    }

    private List<Trend> readTrends(byte[] key) {
        byte[] value = storage.get(key);
        return value == null ? List.of() : TrendCodec.read(ByteReader.versioned(value));
    }

    private static byte[] summaryKey(long window) {
        return Storage.key(SUMMARY).ordered(window).toBytes();
    }

    private static byte[] trendsKey(long window, Direction direction, int chunk, String type) {
        return key(window, direction == Direction.RISING ? 'r' : 'f')
                .tag(chunk)
                .raw(type.getBytes(UTF_8))
                .toBytes();
    }

    /** The start of the keys of one part of a window. Whatever is stored under it leaves with the window. */
    public static ByteWriter key(long window, int part) {
        return Storage.key(DETAIL).ordered(window).tag(part);
    }
}
