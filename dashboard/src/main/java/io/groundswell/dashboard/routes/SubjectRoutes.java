package io.groundswell.dashboard.routes;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.groundswell.dashboard.http.HttpError;
import io.groundswell.dashboard.http.Json;
import io.groundswell.dashboard.http.QueryParameters;
import io.groundswell.serdes.event.Names;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.subjects.NewConnection;
import io.groundswell.topology.query.subjects.RankedRows;
import io.groundswell.topology.query.subjects.SubjectQueries;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.Related;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.time.Window;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Subjects in a period: what goes with what, what was written, and the map. */
public record SubjectRoutes(Queries queries) implements Routes {
    private static final int DEFAULT_LIMIT = 20;
    private static final int DEFAULT_MAP = 60;
    private static final int MOST_IDS = 50;

    private enum Flag {
        FALSE,
        TRUE
    }

    record RelatedBody(List<Related> related, long total, boolean sampled) {}

    record ConnectionsBody(@Nullable Window window, List<NewConnection> connections, boolean sampled) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record LeaderBody(
            @JsonUnwrapped Node node,
            @Nullable Long documents,
            @Nullable Long gained) {}

    record TrendsBody(@Nullable Window window, List<Trend> trends, boolean sampled) {}

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/related", this::related);
        routes.get(API + "/documents", this::documents);
        routes.get(API + "/mentions", this::mentions);
        routes.get(API + "/connections", this::connections);
        routes.get(API + "/map", this::map);
    }

    /** Answers {@code /top} for a period. */
    static void leaders(Queries queries, Context context, QueryParameters given) {
        refuseBesidePeriod(given, "at", "by", "hops");
        RankedRows<SubjectQueries.Leader> found = queries.subjects()
                .leaders(given.period().from(), given.period().to(), given.text("type"), given.limit(DEFAULT_LIMIT));
        Json.answer(
                context,
                Map.of(
                        "sampled",
                        found.sampled(),
                        "nodes",
                        found.rows().stream()
                                .map(leader -> new LeaderBody(leader.node(), leader.documents(), leader.gained()))
                                .toList()));
    }

    /** Answers {@code /trends} for a period. */
    static void trends(Queries queries, Context context, QueryParameters given) {
        refuseBesidePeriod(given, "at");
        SubjectQueries.Spanned<Trend> found = queries.subjects()
                .trends(
                        given.period().from(),
                        given.period().to(),
                        given.text("type"),
                        given.choice("direction", Direction.RISING),
                        given.limit(DEFAULT_LIMIT));
        Json.answer(
                context,
                new TrendsBody(found.span(), found.rows().rows(), found.rows().sampled()));
    }

    private static void refuseBesidePeriod(QueryParameters given, String... names) {
        for (String name : names) {
            if (given.text(name) != null) {
                throw HttpError.badRequest(name + " does not go with from and to, so leave one or the other out");
            }
        }
    }

    private void related(Context context) {
        var given = new QueryParameters(context);
        given.required("id", "concept:Energy");
        RankedRows<Related> found = queries.subjects()
                .related(
                        scope(given),
                        given.text("type"),
                        given.choice("by", SubjectQueries.RelatedBy.SIGNIFICANCE),
                        given.limit(DEFAULT_LIMIT));
        Json.answer(context, new RelatedBody(found.rows(), found.total(), found.sampled()));
    }

    private void documents(Context context) {
        var given = new QueryParameters(context);
        Json.answer(
                context, queries.subjects().documents(scope(given), given.text("cursor"), given.limit(DEFAULT_LIMIT)));
    }

    private void mentions(Context context) {
        var given = new QueryParameters(context);
        given.required("id", "concept:Energy");
        Json.answer(context, Map.of("mentions", queries.subjects().mentions(scope(given))));
    }

    private void connections(Context context) {
        var given = new QueryParameters(context);
        SubjectQueries.Spanned<NewConnection> found =
                queries.subjects().connections(given.time("at"), given.limit(DEFAULT_LIMIT));
        Json.answer(
                context,
                new ConnectionsBody(
                        found.span(), found.rows().rows(), found.rows().sampled()));
    }

    private void map(Context context) {
        var given = new QueryParameters(context);
        QueryParameters.Period period = given.period();
        String id = given.text("id");
        Json.answer(
                context,
                queries.subjects()
                        .map(
                                period.from(),
                                period.to(),
                                id == null ? null : Names.normalise(id),
                                given.limit(DEFAULT_MAP)));
    }

    private static SubjectQueries.Scope scope(QueryParameters given) {
        List<String> ids =
                given.all("id").stream().map(Names::normalise).distinct().toList();
        if (ids.size() > MOST_IDS) {
            throw HttpError.badRequest("give id at most " + MOST_IDS + " times");
        }
        QueryParameters.Period period = given.period();
        return new SubjectQueries.Scope(ids, given.choice("any", Flag.FALSE) == Flag.TRUE, period.from(), period.to());
    }
}
