package io.groundswell.dashboard.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.topology.health.Warning;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.operations.Operations;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.store.Unavailable;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Prometheus metrics. The cluster's figures are read at each scrape, and left out of one in which they cannot be had. */
public final class Metrics implements Routes {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Queries queries;
    private final Operations operations;
    private final List<Meter> ofThisScrape = new ArrayList<>();
    /** Micrometer holds a counter's value weakly. */
    private final List<Number> counted = new ArrayList<>();

    public Metrics(Queries queries, Operations operations, MeterBinder more) {
        this.queries = queries;
        this.operations = operations;
        // This comes first, because it may add a filter, which Micrometer wants before any meter.
        more.bindTo(registry);
        new JvmMemoryMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
        FunctionTimer.builder(
                        "groundswell.batch",
                        operations,
                        own -> own.batches().count(),
                        own -> own.batches().nanos(),
                        TimeUnit.NANOSECONDS)
                .description("This instance's batches of bringing reach up to date")
                .register(registry);
        Gauge.builder("groundswell.longest.call", () -> operations.longestCall().toMillis() / 1000.0)
                .baseUnit("seconds")
                .description("The longest call into a stage on a stream thread of this instance")
                .register(registry);
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/metrics", this::scrape);
    }

    private synchronized void scrape(Context context) {
        ofThisScrape.forEach(registry::remove);
        ofThisScrape.clear();
        counted.clear();
        Status status = queries.status().current();
        gauge("running", status.state() == Status.State.RUNNING ? 1 : 0);
        gauge("warnings", status.warnings().size());
        status.warnings().stream()
                .collect(Collectors.groupingBy(Warning::kind, Collectors.counting()))
                .forEach((kind, count) -> gauge("warning", count, "kind", kind));
        Status.Totals totals = status.totals();
        if (totals != null) {
            gauge("nodes", totals.nodes());
            gauge("edges", totals.edges());
            gauge("documents", totals.documents());
            counter("dead.letters", totals.deadLetters());
            counter("late.events", totals.lateEvents());
        }
        for (Operations.TaskTime task : operations.tasks()) {
            String partition = String.valueOf(task.partition());
            counter("task.cpu.seconds", task.cpuNanos() / 1e9, "stage", task.stage(), "partition", partition);
        }
        ifAvailable(() -> operations.stages().forEach(stage -> {
            counter("stage.records", stage.read(), "stage", stage.name());
            gauge("stage.lag", stage.lag(), "stage", stage.name());
        }));
        ifAvailable(() -> queries.stores()
                .shards()
                .forEach(shard -> shard.heapBytes()
                        .forEach((store, bytes) -> gauge(
                                "store.heap.bytes", bytes, "store", store, "shard", String.valueOf(shard.shard())))));
        ifAvailable(() ->
                gauge("store.heap.bytes", queries.stores().summariesHeapBytes(), "store", "summaries", "shard", "0"));
        context.contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(registry.scrape().getBytes(UTF_8));
    }

    private void gauge(String name, long value, String... tags) {
        ofThisScrape.add(
                Gauge.builder("groundswell." + name, () -> value).tags(tags).register(registry));
    }

    private void counter(String name, Number value, String... tags) {
        counted.add(value);
        ofThisScrape.add(FunctionCounter.builder("groundswell." + name, value, Number::doubleValue)
                .tags(tags)
                .register(registry));
    }

    private static void ifAvailable(Runnable reading) {
        try {
            reading.run();
        } catch (Unavailable moving) {
            // The figure is left out of this scrape, since an old value would mislead.
        }
    }
}
