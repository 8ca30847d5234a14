package io.groundswell.topology.query.trends;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.trend.MoveTracker;
import io.groundswell.topology.stage.shard.trend.TrendReader;
import io.groundswell.topology.stage.shard.trend.WindowCloser;
import io.groundswell.topology.stage.shard.trend.WindowReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Scores the open window as if it closed now. Like the close itself this takes two rounds: every shard reports its activity, and then
 * every shard scores its own nodes against the sum. Each result is empty if a shard has closed the window meanwhile.
 */
public final class ProvisionalTrends {
    /** The moves that are copied under one hold of the shard's lock. */
    private static final int MOVES_SLICE = 2000;

    private ProvisionalTrends() {}

    static Optional<List<Trend>> score(Partitions partitions, TrendFilter filter) {
        return total(partitions, filter.window())
                .flatMap(total -> fromAll(partitions, new OpenTrends(filter, total)))
                .map(lists -> lists.stream()
                        .flatMap(List::stream)
                        .sorted(Trend.BY_SCORE)
                        .limit(filter.limit())
                        .toList());
    }

    /** The first round: the sum of all shards' reports. */
    public static Optional<byte[]> total(Partitions partitions, long window) {
        return fromAll(partitions, new OpenReport(window))
                .map(reports -> WindowReport.sum(
                                reports.stream().map(ByteReader::versioned).toList())
                        .toBytes());
    }

    /** One shard's part of the second round: all its moves with their scores, in no set order. */
    public static Optional<List<Trend>> scored(ShardReader shard, long window, byte[] totalReport) {
        WindowReport total = WindowReport.sum(List.of(ByteReader.versioned(totalReport)));
        return moves(shard, window)
                .flatMap(moves -> ifOpen(shard, window, trends -> trends.scoring(total))
                        .map(scoring -> moves.stream()
                                .map(moved -> WindowCloser.trend(scoring, moved))
                                .toList()));
    }

    record OpenReport(long window) implements PartitionQuery.OfShard<Optional<byte[]>> {
        @Override
        public Optional<byte[]> run(ShardReader shard) {
            return moves(shard, window)
                    .flatMap(moves -> ifOpen(shard, window, TrendReader::openCounts)
                            .map(counts ->
                                    WindowReport.of(window, counts, moves).toBytes()));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record OpenTrends(TrendFilter filter, byte[] totalReport) implements PartitionQuery.OfShard<Optional<List<Trend>>> {
        @Override
        public Optional<List<Trend>> run(ShardReader shard) {
            return scored(shard, filter.window(), totalReport)
                    .map(trends -> trends.stream()
                            .filter(trend -> trend.direction() == filter.direction()
                                    && (filter.type() == null || trend.type().equals(filter.type())))
                            .sorted(Trend.BY_SCORE)
                            .limit(filter.limit())
                            .toList());
        }
    }

    /** Every shard's answer, or nothing if one of them has closed the window. */
    public static <T> Optional<List<T>> fromAll(Partitions partitions, PartitionQuery.OfShard<Optional<T>> query) {
        List<T> answers =
                partitions.each(query).stream().flatMap(Optional::stream).toList();
        return answers.size() == partitions.count() ? Optional.of(answers) : Optional.empty();
    }

    /** Copies the open window's moves a slice at a time, so that the stream thread never waits long. */
    private static Optional<List<MoveTracker.Moved>> moves(ShardReader shard, long window) {
        List<NodeId> touched = ifOpen(shard, window, TrendReader::touched).orElse(List.of());
        List<MoveTracker.Moved> all = new ArrayList<>();
        for (int from = 0; from < touched.size(); from += MOVES_SLICE) {
            List<NodeId> slice = touched.subList(from, Math.min(touched.size(), from + MOVES_SLICE));
            all.addAll(shard.trends(trends -> slice.stream()
                    .flatMap(node -> trends.openMove(node).stream())
                    .toList()));
        }
        return ifOpen(shard, window, trends -> all);
    }

    private static <T> Optional<T> ifOpen(ShardReader shard, long window, Function<TrendReader, T> reading) {
        return shard.trends(
                trends -> trends.openWindow() == window ? Optional.of(reading.apply(trends)) : Optional.empty());
    }
}
