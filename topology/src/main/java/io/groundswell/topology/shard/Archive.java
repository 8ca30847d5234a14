package io.groundswell.topology.shard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.lane.Windows;
import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;
import io.groundswell.topology.pack.Storage;
import io.groundswell.topology.query.Alert;
import io.groundswell.topology.query.Direction;
import io.groundswell.topology.query.NodeDetail;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.Trend;
import io.groundswell.topology.query.Window;
import io.groundswell.topology.query.WindowSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a shard keeps of its closed windows. A window in which nothing happened on any shard is not kept.
 *
 * <pre>
 * w | window                               the summary, the same on every shard
 * x | window | a                           the shard's alerts
 * x | window | r or f | chunk | type       rising or falling trends of a type, by score
 * x | window | h | last hash               every move, as {@link HashedRows}: before | after
 * x | window | n | last hash               {@link EdgeNotes}, likewise
 * </pre>
 */
final class Archive {
    private static final int SUMMARY = 'w';
    private static final int DETAIL = 'x';
    private static final int ALERTS = 'a';
    private static final int HISTORY = 'h';
    private static final int TRENDS_PER_CHUNK = 100;
    private static final int NOTES = 'n';

    private final Storage storage;
    private final Windows windows;
    private final int keep;
    private final TreeMap<Long, WindowSummary> kept = new TreeMap<>();

    Archive(Storage storage, Windows windows, int keep) {
        this.storage = storage;
        this.windows = windows;
        this.keep = keep;
        storage.scan(SUMMARY, (key, value) -> {
            PackReader in = PackReader.versioned(value);
            long window = in.number();
            kept.put(
                    window,
                    new WindowSummary(
                            Window.of(windows, window, true), in.number(), in.number(), in.integer(), in.real()));
        });
    }

    /** Keeps a window. The trends are this shard's, and in order of score. */
    void record(
            long window,
            WindowSummary summary,
            List<Trend> trends,
            List<Moves.Moved> moves,
            Map<NodeId, EdgeNotes.Notes> notes) {
        storage.put(
                summaryKey(window),
                PackWriter.versioned()
                        .number(window)
                        .number(summary.events())
                        .number(summary.lateEvents())
                        .number(summary.alerts())
                        .real(summary.topScore())
                        .toBytes());
        kept.put(window, summary);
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
        rows(window, HISTORY)
                .write(
                        moves,
                        Moves.Moved::node,
                        (moved, out) -> out.number(moved.move().before())
                                .number(moved.move().after()));
        rows(window, NOTES)
                .write(
                        notes.entrySet(),
                        Map.Entry::getKey,
                        (entry, out) -> entry.getValue().write(out));
        trim();
    }

    /** Forgets the oldest window if too many are kept, and tells whether it did. */
    boolean trim() {
        if (kept.size() <= keep) {
            return false;
        }
        long window = kept.pollFirstEntry().getKey();
        List<byte[]> keys = new ArrayList<>(List.of(summaryKey(window)));
        storage.scan(key(window, 0).toBytes(), key(window + 1, 0).toBytes(), (key, value) -> keys.add(key));
        keys.forEach(storage::delete);
        return true;
    }

    List<WindowSummary> summaries() {
        return List.copyOf(kept.values());
    }

    List<Trend> trends(long window, @Nullable String type, Direction direction, int limit) {
        List<Trend> trends = new ArrayList<>();
        int chunks = (limit + TRENDS_PER_CHUNK - 1) / TRENDS_PER_CHUNK;
        if (type == null) {
            storage.scan(
                    trendsKey(window, direction, 0, ""),
                    trendsKey(window, direction, chunks, ""),
                    (key, value) -> trends.addAll(TrendCodec.read(PackReader.versioned(value))));
        } else {
            IntStream.range(0, chunks)
                    .forEach(chunk -> trends.addAll(readTrends(trendsKey(window, direction, chunk, type))));
        }
        return trends.stream().sorted(Trend.BY_SCORE).limit(limit).toList();
    }

    /** Alerts of the windows from one to another, both included, newest first. */
    List<Alert> alerts(long first, long last, int limit) {
        return kept.subMap(first, true, last, true).descendingMap().entrySet().stream()
                .filter(window -> window.getValue().alerts() > 0)
                .flatMap(window -> readTrends(key(window.getKey(), ALERTS).toBytes()).stream()
                        .map(trend -> new Alert(window.getValue().window(), trend)))
                .limit(limit)
                .toList();
    }

    /** A node's moves in the kept windows from one to another, both included, oldest first. */
    List<NodeDetail.Point> history(NodeId node, long first, long last) {
        return kept.subMap(first, true, last, true).keySet().stream()
                .flatMap(window -> rows(window, HISTORY)
                        .find(node)
                        .map(in -> new NodeDetail.Point(Window.of(windows, window, true), in.number(), in.number()))
                        .stream())
                .toList();
    }

    List<ShardQueries.EdgeChange> changes(NodeId node, long window) {
        return rows(window, NOTES).find(node).map(EdgeNotes::read).orElse(List.of());
    }

    private void recordTrends(long window, Direction direction, String type, List<Trend> trends) {
        int end = Math.min(trends.size(), Queries.MAX_LIMIT);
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
        return value == null ? List.of() : TrendCodec.read(PackReader.versioned(value));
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

    private static PackWriter key(long window, int part) {
        return Storage.key(DETAIL).ordered(window).tag(part);
    }
}
