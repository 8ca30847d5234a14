package io.groundswell.dashboard;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.groundswell.topology.Settings;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.Status;
import io.groundswell.topology.query.Unavailable;
import io.javalin.http.Context;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The pipeline as a whole: its status, its health and the graph's figures. */
final class StatusRoutes {
    record StatusBody(
            Status.State state,
            boolean settled,
            @JsonUnwrapped Status.@Nullable Totals totals,
            Status.@Nullable Restore restore,
            KafkaAddress kafka,
            SettingsBody settings,
            boolean synthetic) {}

    /** Named and spelled as the options of {@code serve}. A new setting is not served until it is listed here. */
    record SettingsBody(
            String name,
            int partitions,
            int hops,
            int precision,
            String counters,
            String layout,
            boolean undirected,
            Duration window,
            @Nullable Duration retain,
            int keepWindows,
            long seed,
            List<String> analyses,
            int degree,
            int approximation) {
        static SettingsBody of(Settings settings) {
            return new SettingsBody(
                    settings.name(),
                    settings.partitions(),
                    settings.hops(),
                    settings.precision(),
                    settings.coverOnly() ? "cover" : "all",
                    Json.word(settings.layout()),
                    settings.undirected(),
                    settings.window(),
                    settings.retain(),
                    settings.keepWindows(),
                    settings.seed(),
                    settings.analyses().names(),
                    settings.analyses().search().degree(),
                    settings.analyses().search().approximation());
        }
    }

    private final Queries queries;
    private final KafkaAddress kafka;
    private final SettingsBody settings;
    private final boolean synthetic;

    StatusRoutes(Dashboard.Options options, Queries queries) {
        this.queries = queries;
        this.kafka = withoutCredentials(options.kafka());
        this.settings = SettingsBody.of(options.settings());
        this.synthetic = options.synthetic();
    }

    void status(Context context) {
        Status now = queries.status();
        Json.answer(
                context,
                new StatusBody(now.state(), now.settled(), now.totals(), now.restore(), kafka, settings, synthetic));
    }

    void graph(Context context) {
        Json.answer(context, queries.graph());
    }

    void health(Context context) {
        probe(context, state -> state != Status.State.FAILED && state != Status.State.STOPPED);
    }

    void readiness(Context context) {
        probe(context, state -> state == Status.State.RUNNING);
    }

    private void probe(Context context, Predicate<Status.State> passes) {
        Status.State state = queries.status().state();
        if (!passes.test(state)) {
            throw new Unavailable("the pipeline's state is " + Json.word(state));
        }
        Json.answer(context, Map.of("state", state));
    }

    private static KafkaAddress withoutCredentials(KafkaAddress kafka) {
        String registry = kafka.schemaRegistryUrl().replaceAll("://[^/]*@", "://");
        return new KafkaAddress(kafka.bootstrapServers(), registry, kafka.name());
    }
}
