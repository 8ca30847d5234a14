package io.groundswell.dashboard.routes;

import io.groundswell.dashboard.http.HttpError;
import io.groundswell.dashboard.http.Json;
import io.groundswell.dashboard.http.QueryParameters;
import io.groundswell.serdes.event.Names;
import io.groundswell.topology.query.Queries;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;

/** What is behind the numbers: histories, the edges behind a change, and the types of nodes. */
public record ExplainRoutes(Queries queries) implements Routes {
    private static final int MOST_IDS = 200;

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/history", this::history);
        routes.get(API + "/why", this::why);
        routes.get(API + "/types", this::types);
    }

    private void history(Context context) {
        var given = new QueryParameters(context);
        List<String> ids =
                given.all("id").stream().map(Names::normalise).distinct().toList();
        if (ids.isEmpty() || ids.size() > MOST_IDS) {
            throw HttpError.badRequest("give id from 1 to " + MOST_IDS + " times, as in ?id=a&id=b");
        }
        Json.answer(
                context, Map.of("histories", queries.trends().histories(ids, given.time("from"), given.time("to"))));
    }

    private void why(Context context) {
        var given = new QueryParameters(context);
        String id = Names.normalise(given.required("id", "concept:Energy"));
        Json.answer(
                context,
                queries.explain()
                        .why(id, given.time("at"))
                        .orElseThrow(() -> HttpError.notFound("there is no window yet")));
    }

    private void types(Context context) {
        Json.answer(context, Map.of("types", queries.nodes().types()));
    }
}
