package io.groundswell.dashboard;

import io.groundswell.serdes.event.Names;
import io.groundswell.topology.query.Queries;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;

/** What is behind the numbers: histories, the edges behind a change, and stories. */
record ExplainRoutes(Queries queries) {
    private static final int MOST_IDS = 200;

    void history(Context context) {
        var given = new Parameters(context);
        List<String> ids =
                given.all("id").stream().map(Names::normalise).distinct().toList();
        if (ids.isEmpty() || ids.size() > MOST_IDS) {
            throw Refusal.badRequest("give id from 1 to " + MOST_IDS + " times, as in ?id=a&id=b");
        }
        Json.answer(context, Map.of("histories", queries.histories(ids, given.time("from"), given.time("to"))));
    }

    void why(Context context) {
        var given = new Parameters(context);
        String id = Names.normalise(given.required("id", "concept:Energy"));
        Json.answer(
                context,
                queries.why(id, given.time("at")).orElseThrow(() -> Refusal.notFound("there is no window yet")));
    }

    void stories(Context context) {
        Json.answer(context, Map.of("stories", queries.stories(new Parameters(context).time("at"))));
    }

    void types(Context context) {
        Json.answer(context, Map.of("types", queries.types()));
    }
}
