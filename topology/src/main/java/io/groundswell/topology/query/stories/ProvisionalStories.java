package io.groundswell.topology.query.stories;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.EdgeRiser;
import io.groundswell.algorithms.story.MentionTotals;
import io.groundswell.algorithms.story.Riser;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.query.trends.ProvisionalTrends;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.story.NodeAlerts;
import io.groundswell.topology.stage.shard.story.RiserGraph;
import io.groundswell.topology.stage.shard.story.WindowStories;
import io.groundswell.topology.stage.shard.trend.TrendReader;
import io.groundswell.topology.stage.shard.trend.WindowReport;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Works out the open window's stories as if it closed now. It takes the same three steps as the shards do when they close it. Each result is
 * empty if a shard has closed the window meanwhile.
 */
final class ProvisionalStories {
    private ProvisionalStories() {}

    /** @param documents whether any of the window's documents named a subject */
    record Found(List<Story> stories, boolean documents) {}

    static Optional<Found> of(Partitions partitions, long window) {
        return ProvisionalTrends.total(partitions, window)
                .flatMap(moves -> ProvisionalTrends.fromAll(partitions, new Report(window))
                        .map(WindowStories::sum)
                        .flatMap(totals -> ProvisionalTrends.fromAll(partitions, new Nominate(window, totals, moves))
                                .flatMap(nominations -> ProvisionalTrends.fromAll(
                                        partitions,
                                        new Assemble(window, totals, moves, List.of(WindowStories.best(nominations)))))
                                .map(lists -> new Found(
                                        lists.stream()
                                                .flatMap(List::stream)
                                                .sorted(Story.BY_SCORE)
                                                .toList(),
                                        totals.documents() > 0))));
    }

    record Report(long window) implements PartitionQuery.OfShard<Optional<byte[]>> {
        @Override
        public Optional<byte[]> run(ShardReader shard) {
            return whileOpen(shard, window, WindowStories::report);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Nominate(long window, MentionTotals totals, byte[] moves)
            implements PartitionQuery.OfShard<Optional<byte[]>> {
        @Override
        public Optional<byte[]> run(ShardReader shard) {
            return ProvisionalTrends.scored(shard, window, moves)
                    .flatMap(trends ->
                            whileOpen(shard, window, steps -> steps.nominate(totals, trends, new LockingGraph(shard))));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Assemble(long window, MentionTotals totals, byte[] moves, List<byte[]> nominations)
            implements PartitionQuery.OfShard<Optional<List<Story>>> {
        @Override
        public Optional<List<Story>> run(ShardReader shard) {
            WindowReport total = WindowReport.sum(List.of(ByteReader.versioned(moves)));
            NodeAlerts nodes = new NodeAlerts(
                    total.counts().isBackfill(),
                    shard.trends(trends -> trends.scoring(total).threshold()),
                    any -> true);
            return whileOpen(
                    shard,
                    window,
                    steps -> steps.provisional(
                            totals, nominations, nodes, node -> shard.stories(stories -> stories.owns(node))));
        }
    }

    /** Takes a step without the shard's lock. Its result holds only if the window is still open afterwards. */
    private static <T> Optional<T> whileOpen(ShardReader shard, long window, Function<WindowStories, T> step) {
        return shard.stories(stories -> stories.open(window))
                .map(step)
                .filter(any -> shard.trends(TrendReader::openWindow) == window);
    }

    /** Holds the shard's lock for one node at a time. */
    private record LockingGraph(ShardReader shard) implements RiserGraph {
        @Override
        public EdgeRiser withEdges(Riser riser) {
            return shard.stories(stories -> stories.graph().withEdges(riser));
        }

        @Override
        public long reach(NodeId node) {
            return shard.stories(stories -> stories.graph().reach(node));
        }
    }
}
