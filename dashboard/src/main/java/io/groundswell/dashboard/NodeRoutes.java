package io.groundswell.dashboard;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.groundswell.serdes.event.Names;
import io.groundswell.topology.query.Measure;
import io.groundswell.topology.query.Node;
import io.groundswell.topology.query.NodeDetail;
import io.groundswell.topology.query.Queries;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Nodes by rank, by id and by text. */
final class NodeRoutes {
    private static final int DEFAULT_LIMIT = 20;

    record NodeBody(
            @JsonUnwrapped Node node,
            List<NodeDetail.Point> history,
            List<String> successors,
            List<String> predecessors,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Long triangles) {}

    private final Queries queries;
    private final int hops;

    NodeRoutes(Queries queries, int hops) {
        this.queries = queries;
        this.hops = hops;
    }

    void top(Context context) {
        var given = new Parameters(context);
        List<Node> nodes = queries.top(
                given.choice("by", Measure.REACH),
                given.count("hops", hops),
                given.text("type"),
                given.limit(DEFAULT_LIMIT));
        Json.answer(context, Map.of("nodes", nodes));
    }

    void node(Context context) {
        String id = Names.normalise(new Parameters(context).required("id", "concept:Energy"));
        NodeDetail found =
                queries.node(id).orElseThrow(() -> Refusal.notFound("there is no node " + Refusal.quote(id)));
        Json.answer(
                context,
                new NodeBody(
                        found.node(), found.history(), found.successors(), found.predecessors(), found.triangles()));
    }

    void search(Context context) {
        var given = new Parameters(context);
        String text = Names.normalise(given.required("q", "energy"));
        Json.answer(context, Map.of("nodes", queries.search(text, given.limit(DEFAULT_LIMIT))));
    }

    void neighbourhoods(Context context) {
        Json.answer(
                context, Map.of("detections", queries.neighbourhoods(new Parameters(context).limit(DEFAULT_LIMIT))));
    }
}
