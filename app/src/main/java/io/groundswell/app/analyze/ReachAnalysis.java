package io.groundswell.app.analyze;

import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.Strategy;
import io.groundswell.algorithms.reach.oneshot.OneShotReach;
import io.groundswell.algorithms.reach.shard.ExactReach;
import io.groundswell.app.options.VectorModule;
import io.groundswell.app.serve.ReachFlags;
import io.groundswell.dashboard.table.NodeColumns;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.settings.TextSettings;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "reach", description = "The nodes that reach the most others.", sortOptions = false)
final class ReachAnalysis extends FileAnalysis {
    /**
     * The Vector API is slow until the JIT has compiled it, which costs about a second. A shard uses it from this
     * product of edges, registers and hops on, which is 16 million edges at the defaults.
     */
    private static final long WORK_FOR_VECTORS = 50_000_000_000L;

    @Mixin
    private ReachFlags flags = new ReachFlags();

    @Option(names = "--exact", description = "Count by breadth-first search. On a large graph that is much slower.")
    private boolean exact;

    @Override
    String howToNeedLess() {
        return ", or lower --precision or --hops";
    }

    @Override
    Report analyse() {
        ReachOptions options =
                checked(() -> new ReachOptions(flags.hops, flags.precision, flags.coverOnly(), Strategy.REBUILD));
        TextSettings text = text();
        BulkLoader loader = read(undirected -> new BulkLoader(
                () -> new FileGraph(
                        exact ? ReachOptions.of(1, flags.precision) : options,
                        graph(flags.layout, undirected),
                        text,
                        (source, target, present) -> {}),
                graph(flags.layout, undirected),
                BulkLoader.BUFFER_LIMIT));
        Optional<OneShotReach> oneShot = exact ? Optional.empty() : loader.reach(options);
        if (oneShot.isEmpty()) {
            return analyseInShard(loader.finish());
        }
        OneShotReach reach = oneShot.get();
        Report size = report(reach.nodes(), loader.undirected() ? reach.edges() / 2 : reach.edges());
        return withTop(size, reach.top(limit()), NodeKind::label);
    }

    private Report analyseInShard(FileGraph graph) {
        if (!exact && (graph.shard.edges() << flags.precision) * flags.hops >= WORK_FOR_VECTORS) {
            VectorModule.loadIfAllowed();
        }
        graph.shard.rebuild();
        graph.shard.publish(node -> {});
        List<NodeReach> top = exact
                ? ExactReach.of(graph.shard, flags.hops).stream()
                        .sorted(Comparator.comparingLong(NodeReach::lastHop)
                                .reversed()
                                .thenComparing(NodeReach::id))
                        .limit(limit())
                        .toList()
                : graph.shard.published().top(flags.hops, null, limit());
        return withTop(report(graph.shard.published().size(), graph.edges()), top, graph.events::label);
    }

    private Report withTop(Report report, List<NodeReach> top, UnaryOperator<String> labels) {
        return report.table(
                "top",
                top.stream()
                        .map(Node::of)
                        .map(node -> node.labelled(labels.apply(node.id())))
                        .toList(),
                NodeColumns.names(flags.hops),
                NodeColumns::cells);
    }
}
