package io.groundswell.topology.query.operations;

import io.groundswell.topology.health.Warning;
import io.groundswell.topology.query.graph.Derivation;
import io.groundswell.topology.query.graph.GraphQueries;
import io.groundswell.topology.query.routing.PartitionLocator;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.fetch.InputNote;
import io.groundswell.topology.stage.fetch.InputNotes;
import io.groundswell.topology.stage.shard.ShardTotals;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.store.Unavailable;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.EventCounts;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Puts the status together. */
public final class StatusQueries {
    private final Windows windows;
    private final GraphSettings graphSettings;
    private final InstanceState instance;
    private final GraphQueries graph;
    private final PartitionLocator locator;

    public StatusQueries(Settings settings, InstanceState instance, GraphQueries graph, PartitionLocator locator) {
        this.windows = settings.windows();
        this.graphSettings = settings.graph();
        this.instance = instance;
        this.graph = graph;
        this.locator = locator;
    }

    /** Answers at once, even if a shard or Kafka does not. */
    public Status.Health health() {
        return instance.health();
    }

    /** Always answers. The totals are missing while state is moving or being restored. */
    public Status current() {
        Status.State state = instance.health().state();
        if (state != Status.State.RUNNING) {
            return new Status(state, false, null, instance.restore().orElse(null), instance.warnings());
        }
        try {
            ShardTotals all = graph.totals();
            Window open = all.window() == Windows.NONE ? null : Window.of(windows, all.window(), false);
            Derivation derivation = graph.derivation();
            boolean settled = !derivation.isRunning()
                    && all.visible() >= instance.inputPosition().orElse(Long.MAX_VALUE);
            EventCounts events = all.total();
            var totals = new Status.Totals(
                    all.nodes(), all.edges(), events.documents(), events.deadLetters(), events.late(), open);
            return new Status(
                    state,
                    settled,
                    totals,
                    null,
                    Stream.of(
                                    instance.warnings().stream(),
                                    derivation.warnings().stream(),
                                    aboutInput(),
                                    aboutDirection(events.documents()))
                            .flatMap(warnings -> warnings)
                            .toList());
        } catch (Unavailable moving) {
            return new Status(Status.State.REBALANCING, false, null, null, instance.warnings());
        }
    }

    private Stream<Warning> aboutDirection(long documents) {
        return documents > 0 && graphSettings.hidesSubjects()
                ? Stream.of(new Warning(
                        "direction",
                        GraphSettings.HIDDEN_SUBJECTS
                                + " So these raise no node alerts, and no moves when watched. Stories and counts of documents are not affected."
                                + " To change it, stop the server and run \"groundswell rebuild --direction out\"."))
                : Stream.empty();
    }

    private Stream<Warning> aboutInput() {
        Map<InputNote.Kind, InputNote> all = new TreeMap<>();
        for (PartitionLocator.Location fetch : locator.locations(StoreName.FETCH_OUTBOX)) {
            locator.ask(new Notes(instance.nowMillis()), fetch.partition())
                    .forEach(note -> all.merge(note.kind(), note, InputNote::plus));
        }
        return all.values().stream().map(InputNote::warning);
    }

    record Notes(long nowMillis) implements PartitionQuery.OfFetch<List<InputNote>> {
        @Override
        public List<InputNote> run(InputNotes notes) {
            return notes.recent(nowMillis);
        }
    }
}
