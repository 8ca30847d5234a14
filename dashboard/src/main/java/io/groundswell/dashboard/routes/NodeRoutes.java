package io.groundswell.dashboard.routes;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.groundswell.dashboard.http.HttpError;
import io.groundswell.dashboard.http.Json;
import io.groundswell.dashboard.http.QueryParameters;
import io.groundswell.serdes.event.Names;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.nodes.Measure;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.nodes.NodeDetail;
import io.groundswell.topology.result.ReachChange;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Nodes by rank, by id and by text. */
public final class NodeRoutes implements Routes {
    private static final int DEFAULT_LIMIT = 20;

    record NodeBody(
            @JsonUnwrapped Node node,
            List<ReachChange> history,
            List<String> successors,
            List<String> predecessors,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Long triangles) {}

    private final Queries queries;
    private final int hops;

    public NodeRoutes(Queries queries, int hops) {
        this.queries = queries;
        this.hops = hops;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/top", this::top);
        routes.get(API + "/node", this::node);
        routes.get(API + "/search", this::search);
        routes.get(API + "/neighbourhoods", this::neighbourhoods);
    }

    private void top(Context context) {
        var given = new QueryParameters(context);
        if (given.period().isGiven()) {
            SubjectRoutes.leaders(queries, context, given);
            return;
        }
        List<Node> nodes = queries.nodes()
                .top(
                        given.choice("by", Measure.REACH),
                        given.count("hops", hops),
                        given.text("type"),
                        given.limit(DEFAULT_LIMIT));
        Json.answer(context, Map.of("nodes", nodes));
    }

    private void node(Context context) {
        String id = Names.normalise(new QueryParameters(context).required("id", "concept:Energy"));
        NodeDetail found = queries.nodes()
                .node(id)
                .orElseThrow(() -> HttpError.notFound("there is no node " + HttpError.quote(id)));
        Json.answer(
                context,
                new NodeBody(
                        found.node(), found.history(), found.successors(), found.predecessors(), found.triangles()));
    }

    private void search(Context context) {
        var given = new QueryParameters(context);
        String text = Names.normalise(given.required("q", "energy"));
        Json.answer(context, Map.of("nodes", queries.nodes().search(text, given.limit(DEFAULT_LIMIT))));
    }

    private void neighbourhoods(Context context) {
        Json.answer(
                context,
                Map.of(
                        "detections",
                        queries.graph().neighbourhoods(new QueryParameters(context).limit(DEFAULT_LIMIT))));
    }
}
