package io.groundswell.dashboard.routes;

import io.groundswell.dashboard.http.HttpError;
import io.groundswell.dashboard.http.Json;
import io.groundswell.dashboard.http.QueryParameters;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.result.Story;
import io.javalin.config.RoutesConfig;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The stories of a window or of a period, and the course of one story. */
public record StoryRoutes(Queries queries) implements Routes {
    private static final int DEFAULT_STORIES = 100;

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(
                API + "/stories",
                context -> Json.answer(context, Map.of("stories", stories(new QueryParameters(context)))));
    }

    private List<Story> stories(QueryParameters given) {
        String id = given.text("id");
        Instant at = given.time("at");
        QueryParameters.Period period = given.period();
        int limit = given.limit(DEFAULT_STORIES);
        if (id != null) {
            if (at != null || period.isGiven()) {
                throw HttpError.badRequest("id gives a story in all its windows, so leave out at, from and to");
            }
            return course(id, limit);
        }
        if (!period.isGiven()) {
            return queries.stories().at(at, limit);
        }
        if (at != null) {
            throw HttpError.badRequest("give either at, for one window, or from and to, for a period");
        }
        return queries.stories().between(period.from(), period.to(), limit);
    }

    private List<Story> course(String id, int limit) {
        List<Story> course = queries.stories().course(id);
        if (course.isEmpty()) {
            throw HttpError.notFound("no kept window has the story " + HttpError.quote(id));
        }
        return course.stream().limit(limit).toList();
    }
}
