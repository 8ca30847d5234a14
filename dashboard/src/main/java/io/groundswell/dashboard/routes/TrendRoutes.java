package io.groundswell.dashboard.routes;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.groundswell.dashboard.http.Json;
import io.groundswell.dashboard.http.QueryParameters;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.trends.Trends;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.time.Window;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;

/** Windows, with their trends and alerts. */
public final class TrendRoutes implements Routes {
    private static final int DEFAULT_TRENDS = 20;
    private static final int DEFAULT_ALERTS = 100;

    record AlertBody(@JsonUnwrapped Trend trend, Window window) {}

    private final Queries queries;

    public TrendRoutes(Queries queries) {
        this.queries = queries;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/trends", this::trends);
        routes.get(API + "/alerts", this::alerts);
        routes.get(API + "/windows", this::windows);
    }

    private void trends(Context context) {
        var given = new QueryParameters(context);
        if (given.period().isGiven()) {
            SubjectRoutes.trends(queries, context, given);
            return;
        }
        Trends trends = queries.trends()
                .trends(
                        given.time("at"),
                        given.text("type"),
                        given.choice("direction", Direction.RISING),
                        given.limit(DEFAULT_TRENDS));
        Json.answer(context, trends);
    }

    private void alerts(Context context) {
        var given = new QueryParameters(context);
        QueryParameters.Period period = given.period();
        List<AlertBody> alerts =
                queries.trends().alerts(period.from(), period.to(), given.limit(DEFAULT_ALERTS)).stream()
                        .map(alert -> new AlertBody(alert.trend(), alert.window()))
                        .toList();
        Json.answer(context, Map.of("alerts", alerts));
    }

    private void windows(Context context) {
        Json.answer(context, Map.of("windows", queries.trends().windows()));
    }
}
