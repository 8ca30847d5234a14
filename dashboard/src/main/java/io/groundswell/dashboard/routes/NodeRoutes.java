package io.groundswell.dashboard.routes;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.groundswell.dashboard.http.HttpError;
import io.groundswell.dashboard.http.Json;
import io.groundswell.dashboard.http.QueryParameters;
import io.groundswell.serdes.event.Names;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.nodes.CountedNodes;
import io.groundswell.topology.query.nodes.Measure;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.nodes.NodeDetail;
import io.groundswell.topology.result.ReachChange;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Nodes by rank, by id and by text. */
public final class NodeRoutes implements Routes {
    private static final int DEFAULT_LIMIT = 20;
    private static final int MOST_LABELS = 200;

    private enum Flag {
        FALSE,
        TRUE
    }

    record NodeBody(
            @JsonUnwrapped Node node,
            List<ReachChange> history,
            List<String> successors,
            List<String> predecessors,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Long triangles,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String note) {}

    record CountedTop(
            List<Node> nodes,
            boolean verified,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String note) {}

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
        routes.get(API + "/labels", this::labels);
        routes.get(API + "/neighbourhoods", this::neighbourhoods);
    }

    private void top(Context context) {
        var given = new QueryParameters(context);
        boolean exact = given.choice("exact", Flag.FALSE) == Flag.TRUE;
        if (exact && (given.period().isGiven() || given.time("at") != null)) {
            throw HttpError.badRequest(
                    "only the present graph can be searched, so leave out at, from and to with exact");
        }
        if (given.period().isGiven()) {
            SubjectRoutes.leaders(queries, context, given);
            return;
        }
        Measure by = given.choice("by", Measure.REACH);
        Integer hop = given.count("hops", hops);
        String type = given.text("type");
        boolean subjects = given.choice("subjects", Flag.FALSE) == Flag.TRUE;
        int limit = given.limit(DEFAULT_LIMIT);
        Instant at = given.time("at");
        if (at != null) {
            if (by != Measure.REACH || (hop != null && hop != hops)) {
                throw HttpError.badRequest(
                        "a past ranking is by reach at the last hop, so leave out by and hops with at");
            }
            Json.answer(context, queries.nodes().topAt(at, type, subjects, limit));
            return;
        }
        if (exact) {
            CountedNodes top = queries.nodes().countedTop(by, hop, type, subjects, limit);
            Json.answer(context, new CountedTop(top.nodes(), top.note() == null, top.note()));
            return;
        }
        List<Node> nodes = subjects && type == null
                ? queries.nodes().topSubjects(by, hop, limit)
                : queries.nodes().top(by, hop, type, limit);
        Json.answer(context, Map.of("nodes", nodes));
    }

    private void labels(Context context) {
        var given = new QueryParameters(context);
        given.required("id", "document:d1");
        List<String> ids =
                given.all("id").stream().map(Names::normalise).distinct().toList();
        if (ids.size() > MOST_LABELS) {
            throw HttpError.badRequest("give at most " + MOST_LABELS + " ids, not " + ids.size());
        }
        Json.answer(context, Map.of("labels", queries.nodes().labels(ids)));
    }

    private void node(Context context) {
        var given = new QueryParameters(context);
        String id = Names.normalise(given.required("id", "concept:Energy"));
        boolean exact = given.choice("exact", Flag.FALSE) == Flag.TRUE;
        NodeDetail found = queries.nodes()
                .node(id)
                .orElseThrow(() -> HttpError.notFound("there is no node " + HttpError.quote(id)));
        CountedNodes shown =
                exact ? queries.nodes().counted(found.node()) : new CountedNodes(List.of(found.node()), null);
        Json.answer(
                context,
                new NodeBody(
                        shown.nodes().get(0),
                        found.history(),
                        found.successors(),
                        found.predecessors(),
                        found.triangles(),
                        shown.note()));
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
                        queries.graph()
                                .describe(queries.graph()
                                        .neighbourhoods(new QueryParameters(context).limit(DEFAULT_LIMIT)))));
    }
}
