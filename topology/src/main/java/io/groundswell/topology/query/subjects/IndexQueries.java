package io.groundswell.topology.query.subjects;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.stage.documents.index.IndexView;
import io.groundswell.topology.stage.documents.index.Selection;
import io.groundswell.topology.stage.documents.index.Tally;
import io.groundswell.topology.store.Unavailable;
import io.groundswell.topology.time.Windows;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Asks every partition of the index, and adds the answers up. Subjects are given by the hashes of their ids. */
public record IndexQueries(Partitions partitions) {
    /**
     * Counts by key, over all partitions.
     *
     * @param documents how many were counted
     * @param total how many were selected
     */
    record Counts(Long2IntOpenHashMap byKey, int documents, int total) {
        boolean sampled() {
            return documents < total;
        }

        /** The keys with the highest counts, ties by key. */
        long[] highest(int limit) {
            return highest(limit, byKey::get);
        }

        /** The keys with the highest values above 0, ties by key. */
        long[] highest(int limit, LongToDoubleFunction value) {
            record Ranked(long key, double value) {}
            Comparator<Ranked> order = Comparator.comparingDouble(Ranked::value).thenComparingLong(Ranked::key);
            PriorityQueue<Ranked> best = new PriorityQueue<>(order);
            for (long key : byKey.keySet().toLongArray()) {
                Ranked ranked = new Ranked(key, value.applyAsDouble(key));
                if (ranked.value > 0
                        && (best.size() < limit || order.compare(ranked, best.element()) > 0)
                        && best.add(ranked)
                        && best.size() > limit) {
                    best.remove();
                }
            }
            return best.stream().sorted(order.reversed()).mapToLong(Ranked::key).toArray();
        }
    }

    public int count(Selection selection) {
        return partitions.all(new Count(selection)).stream()
                .mapToInt(Integer::intValue)
                .sum();
    }

    /** The documents of each subject, among about {@code most} of the selected ones. */
    Counts tally(Selection selection, Set<NodeKind> kinds, int most) {
        int total = count(selection);
        return sum(partitions.all(new Subjects(selection, (double) most / Math.max(1, total), kinds)), total);
    }

    /** See {@link IndexView#pairs}. */
    Counts pairs(Selection selection, long[] among, int most) {
        int total = count(selection);
        return sum(partitions.all(new Pairs(selection, (double) most / Math.max(1, total), among)), total);
    }

    int[] counts(Selection selection, long[] subjects) {
        return sum(partitions.all(new Exact(selection, subjects)));
    }

    int[] shared(Selection selection, long[] firsts, long[] seconds) {
        return sum(partitions.all(new Shared(selection, firsts, seconds)));
    }

    Counts byWindow(Selection selection, Duration window) {
        return sum(partitions.all(new ByWindow(selection, window.toSeconds())), 0);
    }

    List<IndexView.Dated> newest(Selection selection, IndexView.@Nullable Dated after, int limit) {
        return partitions.all(new Newest(selection, after, limit)).stream()
                .flatMap(List::stream)
                .sorted(IndexView.Dated.NEWEST_FIRST)
                .limit(limit)
                .toList();
    }

    /** The ids of subjects, in the same order. */
    List<String> ids(long[] subjects) {
        Map<Long, String> found = new HashMap<>();
        partitions
                .all(new Ids(subjects))
                .forEach(ids -> ids.forEach(id -> found.put(NodeId.of(id).hash(), id)));
        if (!Arrays.stream(subjects).allMatch(found::containsKey)) {
            throw new Unavailable("Documents were removed while the answer was worked out");
        }
        return Arrays.stream(subjects)
                .mapToObj(hash -> requireNonNull(found.get(hash)))
                .toList();
    }

    static long[] hashes(List<String> ids) {
        return ids.stream().mapToLong(id -> NodeId.of(id).hash()).toArray();
    }

    private static Counts sum(List<Tally> tallies, int total) {
        Long2IntOpenHashMap counts = new Long2IntOpenHashMap(tallies.get(0).keys().length);
        int documents = 0;
        for (Tally tally : tallies) {
            documents += tally.documents();
            for (int i = 0; i < tally.keys().length; i++) {
                counts.addTo(tally.keys()[i], tally.counts()[i]);
            }
        }
        return new Counts(counts, documents, total);
    }

    private static int[] sum(List<int[]> answers) {
        return IntStream.range(0, answers.get(0).length)
                .map(i -> answers.stream().mapToInt(answer -> answer[i]).sum())
                .toArray();
    }

    record Count(Selection selection) implements PartitionQuery.OfIndex<Integer> {
        @Override
        public Integer run(IndexView index) {
            return index.count(selection);
        }
    }

    record Subjects(Selection selection, double share, Set<NodeKind> kinds) implements PartitionQuery.OfIndex<Tally> {
        @Override
        public Tally run(IndexView index) {
            return index.tally(selection, share, EnumSet.copyOf(kinds));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Pairs(Selection selection, double share, long[] among) implements PartitionQuery.OfIndex<Tally> {
        @Override
        public Tally run(IndexView index) {
            return index.pairs(selection, share, among);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Exact(Selection selection, long[] subjects) implements PartitionQuery.OfIndex<int[]> {
        @Override
        public int[] run(IndexView index) {
            return index.counts(selection, subjects);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Shared(Selection selection, long[] firsts, long[] seconds) implements PartitionQuery.OfIndex<int[]> {
        @Override
        public int[] run(IndexView index) {
            return index.shared(selection, firsts, seconds);
        }
    }

    record ByWindow(Selection selection, long seconds) implements PartitionQuery.OfIndex<Tally> {
        @Override
        public Tally run(IndexView index) {
            return index.byWindow(selection, new Windows(Duration.ofSeconds(seconds), null));
        }
    }

    record Newest(Selection selection, IndexView.@Nullable Dated after, int limit)
            implements PartitionQuery.OfIndex<List<IndexView.Dated>> {
        @Override
        public List<IndexView.Dated> run(IndexView index) {
            return index.newest(selection, after, limit);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Ids(long[] subjects) implements PartitionQuery.OfIndex<List<String>> {
        @Override
        public List<String> run(IndexView index) {
            return Arrays.stream(subjects)
                    .mapToObj(index::id)
                    .flatMap(Optional::stream)
                    .toList();
        }
    }
}
