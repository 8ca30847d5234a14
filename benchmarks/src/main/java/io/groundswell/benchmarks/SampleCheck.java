package io.groundswell.benchmarks;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import io.groundswell.algorithms.reach.shard.CounterView;
import io.groundswell.algorithms.reach.shard.ReachShard;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Compares the counters and the published reach of some nodes with what exact search finds. */
final class SampleCheck {
    private final ReachShard shard;
    private final ReachOptions options;
    private final HllEstimator estimator;

    /** The sampled nodes, with their counters from before the updates. */
    private final Map<NodeId, List<CounterView>> before = new LinkedHashMap<>();

    /**
     * The outcome of a check that found no difference.
     *
     * @param changed the number of sampled nodes that have a counter which the updates changed
     * @param meanReach the mean of the exact reach at the last hop
     * @param meanError the mean of the published reach's relative error there
     */
    record Result(int nodes, int changed, double meanReach, double meanError) {}

    /** Call before the updates. */
    SampleCheck(ReachShard shard, ReachOptions options, List<NodeId> sample) {
        this.shard = shard;
        this.options = options;
        this.estimator = new HllEstimator(options.precision());
        sample.forEach(id -> before.put(id, shard.counters(id)));
    }

    /** Call after the updates. Throws {@link IllegalStateException} at the first difference. */
    Result against(UpdatedCrawl crawl) {
        int changed = 0;
        double reach = 0;
        double error = 0;
        for (NodeId id : before.keySet()) {
            List<List<NodeId>> balls = crawl.balls(id, options.hops());
            List<CounterView> counters = shard.counters(id);
            int exact = balls.get(options.hops() - 1).size();
            // A node that has lost its last edge is no longer in the shard.
            if (exact > 1 || !counters.isEmpty()) {
                NodeReach published = shard.published().get(id).orElseThrow();
                compare(published, counters, balls);
                error += Math.abs((double) published.lastHop() / exact - 1);
            }
            changed += counters.equals(before.get(id)) ? 0 : 1;
            reach += exact;
        }
        return new Result(before.size(), changed, reach / before.size(), error / before.size());
    }

    private void compare(NodeReach published, List<CounterView> counters, List<List<NodeId>> balls) {
        expect(published.id(), "degree", published.degree(), balls.get(0).size() - 1);
        for (int hop = 1; hop <= options.hops(); hop++) {
            expect(
                    published.id(),
                    "counter at hop " + hop,
                    counters.get(hop - 1).contents(),
                    counter(balls.get(hop - 1)));
        }
    }

    /** The sorted tokens of a small set, or else its registers. */
    private List<Integer> counter(List<NodeId> ball) {
        int[] tokens = ball.stream().mapToInt(NodeId::token).toArray();
        IntOpenHashSet distinct = new IntOpenHashSet(tokens);
        if (distinct.size() <= estimator.maxTokens) {
            return distinct.intStream().sorted().boxed().toList();
        }
        int[] registers = new int[estimator.registers];
        for (int token : tokens) {
            int register = estimator.register(token);
            registers[register] = Math.max(registers[register], estimator.rank(token));
        }
        return IntArrayList.wrap(registers);
    }

    private static void expect(NodeId id, String what, Object found, Object exact) {
        if (!found.equals(exact)) {
            throw new IllegalStateException(
                    "the %s of node %s is %s, but exact search gives %s".formatted(what, id, found, exact));
        }
    }
}
