package io.groundswell.dashboard.routes;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.groundswell.dashboard.http.Json;
import io.groundswell.topology.health.Warning;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.settings.Setting;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.store.Unavailable;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The pipeline as a whole: its status, its health and the graph's figures. */
public final class StatusRoutes implements Routes {
    record StatusBody(
            Status.State state,
            boolean settled,
            @JsonUnwrapped Status.@Nullable Totals totals,
            Status.@Nullable Restore restore,
            List<String> warnings,
            KafkaAddress kafka,
            Map<String, @Nullable Object> settings,
            boolean synthetic) {}

    private final Queries queries;
    private final KafkaAddress kafka;
    private final Map<String, @Nullable Object> settings;
    private final boolean synthetic;

    public StatusRoutes(Queries queries, Settings settings, KafkaAddress kafka, boolean synthetic) {
        this.queries = queries;
        this.kafka = withoutCredentials(kafka);
        this.settings = Setting.shown(settings);
        this.synthetic = synthetic;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        // Javalin would answer HEAD with 200 on its own, whatever the state.
        routes.head("/healthz", this::health);
        routes.head("/readyz", this::readiness);
        routes.get(API + "/status", this::status);
        routes.get(API + "/graph", this::graph);
        routes.get(API + "/distances", this::distances);
        routes.get("/healthz", this::health);
        routes.get("/readyz", this::readiness);
    }

    private void status(Context context) {
        Status now = queries.status().current();
        Json.answer(
                context,
                new StatusBody(
                        now.state(),
                        now.settled(),
                        now.totals(),
                        now.restore(),
                        now.warnings().stream().map(Warning::text).toList(),
                        kafka,
                        settings,
                        synthetic));
    }

    private void graph(Context context) {
        Json.answer(context, queries.graph().figures());
    }

    private void distances(Context context) {
        Json.answer(context, Map.of("history", queries.graph().pairsHistory()));
    }

    /** Fails when a restart may help. */
    private void health(Context context) {
        Status.Health health = queries.status().health();
        probe(
                context,
                health.state(),
                health.state() != Status.State.FAILED && health.state() != Status.State.STOPPED,
                health.stalled() == null ? null : "the pipeline has work and makes no progress");
    }

    /** Fails when answers would be refused or out of date. */
    private void readiness(Context context) {
        Status.Health health = queries.status().health();
        if (health.state() == Status.State.RUNNING && !health.shardsAnswer()) {
            throw new Unavailable("a shard is busy with a long step, or waits for the other shards' counters");
        }
        probe(
                context,
                health.state(),
                health.state() == Status.State.RUNNING,
                health.kafkaAway() == null ? null : "Kafka is away");
    }

    /** The checks need no token, so the reason is given only as a pointer: it can name hosts and topics. */
    private static void probe(Context context, Status.State state, boolean statePasses, @Nullable String problem) {
        if (!statePasses) {
            throw new Unavailable("the pipeline's state is " + Json.word(state));
        }
        if (problem != null) {
            throw new Unavailable(problem + ": see the warnings in /api/v1/status");
        }
        Json.answer(context, Map.of("state", state));
    }

    private static KafkaAddress withoutCredentials(KafkaAddress kafka) {
        String registry = kafka.schemaRegistryUrl().replaceAll("://[^/]*@", "://");
        return new KafkaAddress(kafka.bootstrapServers(), registry, kafka.name());
    }
}
