package io.groundswell.topology.query;

import io.groundswell.topology.query.documents.DocumentQueries;
import io.groundswell.topology.query.edges.EdgeQueries;
import io.groundswell.topology.query.explain.ExplainQueries;
import io.groundswell.topology.query.export.ExportQueries;
import io.groundswell.topology.query.graph.GraphQueries;
import io.groundswell.topology.query.nodes.NodeQueries;
import io.groundswell.topology.query.operations.InstanceState;
import io.groundswell.topology.query.operations.StatusQueries;
import io.groundswell.topology.query.routing.PartitionLocator;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.query.stores.StoreQueries;
import io.groundswell.topology.query.stories.StoryQueries;
import io.groundswell.topology.query.subjects.SubjectQueries;
import io.groundswell.topology.query.trends.TrendQueries;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.store.Unavailable;

/**
 * Every feature's questions, for one instance. Safe for any thread.
 *
 * <p>A question throws {@link Unavailable} rather than give a partial answer, except for the status, which always answers. An
 * argument out of range gives an {@link IllegalArgumentException} with a message for the user.
 */
public record Queries(
        StatusQueries status,
        GraphQueries graph,
        NodeQueries nodes,
        TrendQueries trends,
        ExplainQueries explain,
        StoryQueries stories,
        SubjectQueries subjects,
        StoreQueries stores,
        EdgeQueries edges,
        ExportQueries export) {
    public static Queries of(Settings settings, PartitionLocator locator, InstanceState instance) {
        Partitions partitions = new Partitions(locator, settings.partitions());
        GraphQueries graph = new GraphQueries(settings, partitions);
        TrendQueries trends = new TrendQueries(settings.windows(), partitions);
        DocumentQueries documents = new DocumentQueries(partitions);
        return new Queries(
                new StatusQueries(settings, instance, graph, locator),
                graph,
                new NodeQueries(settings, partitions),
                trends,
                new ExplainQueries(settings, partitions, documents),
                new StoryQueries(settings.windows(), partitions, trends, documents),
                new SubjectQueries(settings, partitions, new EdgeQueries(settings, partitions), documents),
                new StoreQueries(partitions, documents),
                new EdgeQueries(settings, partitions),
                new ExportQueries(settings, partitions));
    }
}
