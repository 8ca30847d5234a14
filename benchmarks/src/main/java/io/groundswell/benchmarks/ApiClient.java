package io.groundswell.benchmarks;

import io.groundswell.app.embedded.Ports;
import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.dashboard.Backend;
import io.groundswell.dashboard.Dashboard;
import io.groundswell.dashboard.http.Access;
import io.groundswell.dashboard.routes.KafkaAddress;
import io.groundswell.topology.Pipeline;
import io.groundswell.topology.settings.Settings;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** A dashboard on a pipeline, and calls to its API over HTTP. */
final class ApiClient implements AutoCloseable {
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Dashboard dashboard;

    ApiClient(Settings settings, Pipeline pipeline, EventProducer producer) {
        dashboard = Dashboard.start(
                new Dashboard.Options(
                        Ports.LOOPBACK, 0, settings, new KafkaAddress("", "", ""), false, Access.LOOPBACK),
                new Backend(
                        pipeline.queries(),
                        pipeline.operations(),
                        pipeline.lists(),
                        producer::sendAll,
                        pipeline::notePosted,
                        pipeline.calls(),
                        registry -> {}));
    }

    /** Fails unless the answer is a 200. The route is given after {@code /api/v1/}, with its query. */
    double millis(String route) {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + dashboard.port() + "/api/v1/" + route))
                .build();
        return 1000
                * Timing.seconds(() -> {
                    HttpResponse<String> response = http.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                            .join();
                    if (response.statusCode() != 200) {
                        throw new IllegalStateException(
                                route + " answered " + response.statusCode() + ": " + response.body());
                    }
                });
    }

    /** Asks each route in turn, and prints the times after the warm-up rounds. {@code routes} gives each one's next call, by name. */
    void printTimes(Map<String, Supplier<String>> routes, int warmUp, int rounds) {
        Map<String, List<Double>> times = new TreeMap<>();
        for (int round = 0; round < warmUp + rounds; round++) {
            routes.forEach((name, route) ->
                    times.computeIfAbsent(name, any -> new ArrayList<>()).add(millis(route.get())));
        }
        System.out.println("| route | median, ms | 99th percentile, ms |\n|---|---|---|");
        times.forEach((name, all) -> System.out.printf(
                Locale.ROOT,
                "| %s | %.1f | %.1f |%n",
                name,
                Timing.median(all.subList(warmUp, all.size())),
                Timing.percentile(all.subList(warmUp, all.size()), 0.99)));
    }

    @Override
    public void close() {
        dashboard.close();
    }
}
