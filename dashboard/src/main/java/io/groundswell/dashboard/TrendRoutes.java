package io.groundswell.dashboard;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.groundswell.topology.query.Direction;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.Trend;
import io.groundswell.topology.query.Trends;
import io.groundswell.topology.query.Window;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Windows, with their trends and alerts. */
final class TrendRoutes {
    private static final int DEFAULT_TRENDS = 20;
    private static final int DEFAULT_ALERTS = 100;

    record AlertBody(@JsonUnwrapped Trend trend, Window window) {}

    private final Queries queries;

    TrendRoutes(Queries queries) {
        this.queries = queries;
    }

    void trends(Context context) {
        var given = new Parameters(context);
        Trends trends = queries.trends(
                given.time("at"),
                given.text("type"),
                given.choice("direction", Direction.RISING),
                given.limit(DEFAULT_TRENDS));
        Json.answer(context, trends);
    }

    void alerts(Context context) {
        var given = new Parameters(context);
        Instant from = given.time("from");
        Instant to = given.time("to");
        if (from != null && to != null && from.isAfter(to)) {
            throw Refusal.badRequest("from (" + from + ") must not be after to (" + to + ")");
        }
        List<AlertBody> alerts = queries.alerts(from, to, given.limit(DEFAULT_ALERTS)).stream()
                .map(alert -> new AlertBody(alert.trend(), alert.window()))
                .toList();
        Json.answer(context, Map.of("alerts", alerts));
    }

    void windows(Context context) {
        Json.answer(context, Map.of("windows", queries.windows()));
    }
}
