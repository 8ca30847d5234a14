package io.groundswell.topology.query.nodes;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.exact.BoundedSearch;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.query.routing.RecentAnswers;
import io.groundswell.topology.store.Unavailable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces estimates by counts. The search runs on the asking thread, and reads the shards in slices like any other query.
 *
 * <p>For a ranking, the first places by estimate are counted first. Then so is every node whose estimate is near enough to the last of those
 * places that its true value could be higher.
 */
final class ReachCounting {
    /** A search of this size takes a few seconds of one core, and about 120 MB. */
    static final BoundedSearch.Budget BUDGET = new BoundedSearch.Budget(500_000, 4_000_000, 100_000_000);

    private static final int WAIT_SECONDS = 10;

    private final ReachOptions options;
    private final Partitions partitions;
    private final BoundedSearch.Budget budget;
    private final RecentAnswers recent = new RecentAnswers(System::nanoTime);

    /** One search runs at a time, which bounds the memory and the cores that they take from ingest. */
    private final ReentrantLock searching = new ReentrantLock(true);

    ReachCounting(ReachOptions options, Partitions partitions, BoundedSearch.Budget budget) {
        this.options = options;
        this.partitions = partitions;
        this.budget = budget;
    }

    CountedNodes one(Node node) {
        if (node.exact()) {
            return new CountedNodes(List.of(node), null);
        }
        return alone(List.of(node.id()), () -> {
            try {
                return new CountedNodes(counted(newSearch(), List.of(node)), null);
            } catch (BoundedSearch.OverBudget e) {
                return new CountedNodes(List.of(node), notCounted(e.getMessage()));
            }
        });
    }

    /** {@code ranking} is the question for a shard's first so many nodes by estimate. */
    CountedNodes top(IntFunction<PartitionQuery.OfShard<List<Node>>> ranking, int measure, int limit) {
        Partitions.checkLimit(limit);
        return alone(List.of(ranking.apply(limit)), () -> search(ranking, measure, limit));
    }

    private CountedNodes search(IntFunction<PartitionQuery.OfShard<List<Node>>> ranking, int measure, int limit) {
        Comparator<Node> order = NodeQueries.highestBy(measure);
        BoundedSearch search = newSearch();
        List<Node> first = partitions.merged(ranking.apply(limit), order, limit);
        try {
            first = counted(search, first).stream().sorted(order).toList();
        } catch (BoundedSearch.OverBudget e) {
            return new CountedNodes(first, notCounted(e.getMessage()));
        }
        // At hop 1 every value is counted, so the order was right from the start.
        if (first.size() < limit || measure == 1 || options.hops() == 1) {
            return new CountedNodes(first, null);
        }
        double floor = options.lowestEstimateOf(NodeQueries.value(first.get(limit - 1), measure), measure);
        List<Node> listed = downTo(ranking, measure, floor, limit);
        if (listed.size() == Partitions.MAX_LIMIT
                && NodeQueries.value(listed.get(listed.size() - 1), measure) >= floor) {
            return new CountedNodes(
                    first,
                    notVerified(String.format(Locale.ROOT, "%,d nodes or more are candidates", Partitions.MAX_LIMIT)));
        }
        Set<String> done = first.stream().map(Node::id).collect(Collectors.toSet());
        List<Node> rivals = listed.stream()
                .filter(node ->
                        !done.contains(node.id()) && (node.exact() || NodeQueries.value(node, measure) >= floor))
                .toList();
        try {
            return new CountedNodes(
                    Stream.concat(first.stream(), counted(search, rivals).stream())
                            .sorted(order)
                            .limit(limit)
                            .toList(),
                    null);
        } catch (BoundedSearch.OverBudget e) {
            return new CountedNodes(first, notVerified(e.getMessage()));
        }
    }

    /** The ranking by estimate, at least down to the first node below a value, unless that would pass the limit of a list. */
    private List<Node> downTo(
            IntFunction<PartitionQuery.OfShard<List<Node>>> ranking, int measure, double floor, int known) {
        for (int asked = known; ; ) {
            asked = Math.min(Partitions.MAX_LIMIT, 8 * asked);
            List<Node> listed = partitions.merged(ranking.apply(asked), NodeQueries.highestBy(measure), asked);
            if (listed.size() < asked
                    || asked == Partitions.MAX_LIMIT
                    || NodeQueries.value(listed.get(asked - 1), measure) < floor) {
                return listed;
            }
        }
    }

    private static List<Node> counted(BoundedSearch search, List<Node> nodes) {
        List<Node> estimated = nodes.stream().filter(node -> !node.exact()).toList();
        estimated.forEach(node -> search.requireRoomFor(node.low()));
        Iterator<List<Long>> counts = search.reach(
                        estimated.stream().map(node -> NodeId.of(node.id())).toList())
                .iterator();
        List<Node> counted = new ArrayList<>();
        for (Node node : nodes) {
            counted.add(node.exact() ? node : node.counted(counts.next()));
        }
        return counted;
    }

    private BoundedSearch newSearch() {
        return new BoundedSearch(new SuccessorPages(partitions), options.hops(), budget);
    }

    /** The kept answers are asked again after the wait, since the search before this one may have had the same question. */
    private CountedNodes alone(List<?> question, Supplier<CountedNodes> search) {
        return recent.get(partitions, question, before -> {
            awaitTurn();
            try {
                return recent.get(partitions, question, after -> search.get());
            } finally {
                searching.unlock();
            }
        });
    }

    private void awaitTurn() {
        try {
            if (!searching.tryLock(WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw new Unavailable("This instance is busy with other exact searches");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("Stopped waiting for another exact search", e);
        }
    }

    private static String notCounted(@Nullable String cause) {
        return "Reach was not counted, because " + cause
                + ". To count it, export the graph and run analyze reach --exact.";
    }

    private static String notVerified(@Nullable String cause) {
        return "These nodes were counted, but others may belong among them, because " + cause
                + ". A lower limit or one type leaves fewer candidates.";
    }
}
