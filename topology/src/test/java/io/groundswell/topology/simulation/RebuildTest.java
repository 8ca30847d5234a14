package io.groundswell.topology.simulation;

import static io.groundswell.topology.Samples.day;
import static io.groundswell.topology.Samples.deletion;
import static io.groundswell.topology.Samples.document;
import static io.groundswell.topology.Samples.edge;
import static io.groundswell.topology.Samples.reach;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.topology.Samples;
import io.groundswell.topology.rebuild.InputCondition;
import io.groundswell.topology.rebuild.Origin;
import io.groundswell.topology.rebuild.Replay;
import io.groundswell.topology.rebuild.ReplayEvent;
import io.groundswell.topology.rebuild.ReplayOrder;
import io.groundswell.topology.rebuild.StoredEvents;
import io.groundswell.topology.result.ReachChange;
import io.groundswell.topology.result.WindowSummary;
import io.groundswell.topology.settings.EdgeDirection;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Layout;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TimeSettings;
import io.groundswell.topology.stage.documents.DocumentAnalyser;
import io.groundswell.topology.stage.documents.DocumentStore;
import io.groundswell.topology.store.MemoryStorage;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.time.IdlePolicy;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.Senders;
import io.groundswell.topology.transport.StageMessage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A rebuild keeps the final graph of any input, and gives the history of a clean run in time order. */
class RebuildTest {

    private static final int INPUTS = 3;

    @TempDir
    Path folder;

    /** What is wrong with the input topics by the time of the rebuild. */
    enum Damage {
        NONE,
        LOST_START,
        NO_KEYS,
        NO_KEYS_AND_LOST_START
    }

    static Stream<Arguments> mixes() {
        return IntStream.range(0, 24)
                .mapToObj(seed -> Arguments.of(seed, List.of(Damage.values()).get(seed % 4)));
    }

    @ParameterizedTest
    @MethodSource("mixes")
    void anyMixOfInsertsReplacementsDeletesAndLateEventsKeepsItsFinalGraph(int seed, Damage damage) {
        Random random = new Random(seed);
        GraphSettings graph = new GraphSettings(
                random.nextBoolean() ? Layout.MENTIONS : Layout.CO_MENTIONS,
                random.nextInt(3) == 0,
                seed % 5 < 2 ? EdgeDirection.IN : EdgeDirection.OUT);
        Settings before = Samples.settings(1 + random.nextInt(3), null).with(graph);
        Settings after = before.with("test", 1 + random.nextInt(4))
                .with(TimeSettings.of(Duration.ofHours(7 + random.nextInt(90)), null));
        List<Event> events = mix(random, 250, 0);
        Simulation old = new Simulation(before, INPUTS, seed, 0).run(events);

        Simulation rebuilt = rebuild(old, events, after, damage, random);

        assertThat(reach(rebuilt.queries)).isNotEmpty().isEqualTo(reach(old.queries));
        assertThat(documents(rebuilt)).isEqualTo(documents(old));
        assertThat(rebuilt.queries.graph().figures())
                .containsEntry("triangles", old.queries.graph().figures().get("triangles"));

        List<Event> more = mix(random, 40, 12);
        assertThat(reach(rebuilt.run(more).queries)).isEqualTo(reach(old.run(more).queries));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void eventsThatWereOnTheirWayWhenTheInputWasLostAreKept(int seed) {
        Settings settings = Samples.settings(2, null);
        List<Event> events = mix(new Random(seed), 300, 0);
        Simulation killed = new Simulation(settings, INPUTS, seed, 0);
        killed.runInto(events);
        InputCondition gone = new InputCondition(true, true, true);

        Simulation rebuilt = rebuild(killed, settings, gone, order -> {});

        assertThat(reach(rebuilt.queries)).isEqualTo(reach(killed.run(List.of()).queries));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void historyThatCameLateGetsTheWindowsAlertsAndStoriesOfACleanRun(int seed) {
        Settings settings = Samples.settings(seed, seed == 2 ? Duration.ofDays(3) : null);
        settings = settings.with(settings.time().waiting(seed == 3 ? Duration.ofSeconds(20) : null, IdlePolicy.CLOSE));
        List<Event> history = Stream.concat(
                        new MadeUpNews(seed, 9, 25).about(6, 40, "quake, coast").events().stream(),
                        Samples.burst().stream())
                .sorted(Comparator.comparing(Event::time))
                .toList();
        Event today = edge("a", "b", 11);
        Simulation clean = new Simulation(settings, 1, seed, 0).run(history).run(List.of(today));
        List<Event> sent = new ArrayList<>(history);
        Collections.shuffle(sent, new Random(seed));
        sent.add(0, today);
        Simulation old = new Simulation(Samples.settings(1, null), INPUTS, seed, 0)
                .run(List.of(today))
                .run(sent.subList(1, sent.size()));

        Simulation rebuilt = rebuild(old, sent, settings, Damage.NONE, new Random(seed));

        assertThat(old.alertTopic).isEmpty();
        assertThat(clean.alertTopic).isNotEmpty();
        assertThat(reach(rebuilt.queries)).isEqualTo(reach(clean.queries));
        assertThat(rebuilt.queries.trends().alerts(null, null, 1000))
                .isEqualTo(clean.queries.trends().alerts(null, null, 1000));
        assertThat(rebuilt.queries.trends().windows())
                .startsWith(clean.queries.trends().windows().subList(0, 11).toArray(WindowSummary[]::new));
        assertThat(rebuilt.queries.stories().at(day(6), 10))
                .isNotEmpty()
                .isEqualTo(clean.queries.stories().at(day(6), 10));
        assertThat(rebuilt.queries.graph().totals().total().late()).isZero();
        assertThat(rebuilt.alertTopic).isEmpty();
        assertThat(rebuilt.storyTopic).isEmpty();
    }

    @Test
    void theLastWindowsAlertsAreNotSentAgain() {
        Settings settings = Samples.settings(1, null);
        List<Event> events = Samples.burst().stream()
                .filter(event -> event.time().isBefore(day(9)))
                .toList();
        Simulation old = new Simulation(settings, INPUTS, 1, 0).run(events);
        old.idle(Duration.ofDays(2));

        Simulation rebuilt = rebuild(old, events, settings, Damage.NONE, new Random(1));
        rebuilt.idle(Duration.ofDays(2));

        assertThat(old.alertTopic).isNotEmpty();
        assertThat(rebuilt.queries.trends().alerts(null, null, 100))
                .containsExactlyInAnyOrderElementsOf(old.queries.trends().alerts(null, null, 100));
        assertThat(rebuilt.alertTopic).isEmpty();
    }

    @Test
    void aCorrectionWithAnEarlierTimeTakesItsPlaceInHistory() {
        Settings settings = Samples.settings(1, null);
        List<Event> events =
                List.of(document("d", 9, "wrong"), edge("a", "b", 9), document("d", 2, "right"), edge("a", "b", 1));
        Simulation old = new Simulation(settings, INPUTS, 1, 0).run(events);

        Simulation rebuilt = rebuild(old, events, settings, Damage.NONE, new Random(1));

        Map<String, List<ReachChange>> histories =
                rebuilt.queries.trends().histories(List.of("concept:right", "concept:wrong", "a"), null, null);
        assertThat(histories.get("concept:right"))
                .map(change -> change.window().start())
                .containsExactly(day(2));
        assertThat(histories.get("a")).map(change -> change.window().start()).containsExactly(day(1));
        assertThat(histories.getOrDefault("concept:wrong", List.of())).isEmpty();
    }

    @Test
    void theStateStandsInForRecordsThatAreGoneWithoutATrace() {
        Settings settings = Samples.settings(2, null);
        Simulation old = new Simulation(settings, INPUTS, 1, 0).run(mix(new Random(1), 100, 0));

        assertThat(reach(rebuild(old, settings, new InputCondition(false, false, true), order -> {}).queries))
                .isEqualTo(reach(old.queries));
    }

    @Test
    void aDeleteThatWasNotReadYetComesAfterAllThatWas() {
        Settings settings = Samples.settings(1, null);
        Simulation old = new Simulation(settings, INPUTS, 1, 0).run(List.of(edge("a", "b", 5)));

        Simulation rebuilt = rebuild(old, settings, new InputCondition(false, true, true), order -> {
            order.add(ReplayEvent.of(edge("a", "b", 5), day(5), old.now), new Origin(0, 99, true));
            order.add(ReplayEvent.of(deletion("a", "b", 5), day(5), old.now), new Origin(1, 1, false));
        });

        assertThat(reach(rebuilt.queries)).isEmpty();
    }

    @Test
    void anEdgeThatADeleteHidesStaysHiddenWithOrWithoutTheInput() {
        Settings settings = Samples.settings(2, null);
        List<Event> events = List.of(document("d", 1.1, "x", "y"), deletion("concept:x", "document:d", 0.5));
        Simulation old =
                new Simulation(settings, INPUTS, 1, 0).run(events.subList(0, 1)).run(events.subList(1, 2));

        assertThat(reach(rebuild(old, events, settings, Damage.NONE, new Random(1)).queries))
                .containsOnlyKeys("concept:y", "document:d");
        assertThat(reach(rebuild(old, settings, new InputCondition(true, true, true), order -> {}).queries))
                .containsOnlyKeys("concept:y", "document:d");
    }

    /** Few keys, so that most have several versions, at any times within ten days. */
    private static List<Event> mix(Random random, int count, int firstDay) {
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double time = firstDay + 10 * random.nextDouble();
            String id = "d" + random.nextInt(30);
            String source = "n" + random.nextInt(7);
            String target = "n" + random.nextInt(7);
            events.add(
                    switch (random.nextInt(6)) {
                        case 0 -> Document.deletion(id, day(time));
                        case 1, 2 -> document(id, time, "c" + random.nextInt(12), "e" + random.nextInt(5));
                        case 3 -> deletion(source, target, time);
                        default -> edge(source, target, time);
                    });
        }
        return events;
    }

    private static List<Optional<Document>> documents(Simulation pipeline) {
        return IntStream.range(0, 30)
                .mapToObj(i -> new DocumentStore(
                                pipeline.producers.get(DocumentStore.partition("d" + i, pipeline.producers.size()))
                                        .first)
                        .find("d" + i))
                .toList();
    }

    /** Without keys, the records go to any partition, and their timestamps say nothing. Each partition loses its own share. */
    private Simulation rebuild(Simulation old, List<Event> sent, Settings settings, Damage damage, Random random) {
        boolean keyed = damage == Damage.NONE || damage == Damage.LOST_START;
        boolean lostStart = damage == Damage.LOST_START || damage == Damage.NO_KEYS_AND_LOST_START;
        Map<Integer, List<Event>> partitions = sent.stream()
                .collect(Collectors.groupingBy(event -> keyed ? partition(event) : random.nextInt(INPUTS)));
        DocumentAnalyser analyser = new DocumentAnalyser(settings.text());
        return rebuild(
                old,
                settings,
                new InputCondition(lostStart, true, true),
                order -> partitions.forEach((partition, log) -> {
                    long sentOrder = 0;
                    for (Event event : log.subList(lostStart ? random.nextInt(log.size()) : 0, log.size())) {
                        sentOrder += random.nextInt(5);
                        order.add(
                                event instanceof Document document
                                        ? ReplayEvent.of(analyser.analyse(document, cut -> {}), event.time(), old.now)
                                        : ReplayEvent.of((Edge) event, event.time(), old.now),
                                new Origin(partition, sentOrder, true));
                    }
                }));
    }

    private static int partition(Event event) {
        int key = event instanceof Edge edge
                ? edge.source().hashCode() ^ edge.target().hashCode()
                : ((Document) event).id().hashCode();
        return Math.floorMod(key, INPUTS);
    }

    /** Returns a pipeline that has started on the stores that the replay filled. */
    private Simulation rebuild(Simulation old, Settings settings, InputCondition input, Consumer<ReplayOrder> log) {
        Simulation next = new Simulation(settings, INPUTS, 7, 0);
        next.tasks.forEach(
                task -> Stream.of(task.first, task.second, task.third).forEach(MemoryStorage::rollBack));
        Replay replay = new Replay(
                settings, new Senders(INPUTS, settings.partitions()), (store, at) -> store(next, store, at), old.now);
        var context = new ReplayOrder.Context(input, input, settings.graph().undirected(), time -> false, old.now);
        try (ReplayOrder order = new ReplayOrder(context, folder)) {
            // The direction is left out, as it is when the recorded settings are lost.
            GraphSettings former = new GraphSettings(
                    old.settings.graph().layout(), old.settings.graph().undirected());
            StoredEvents stored = new StoredEvents(settings, former, event -> order.add(event, Origin.STORED));
            old.producers.forEach(task -> stored.ofDocuments(task.first));
            old.shards.forEach(task -> stored.ofGraph(task.first, folder));
            Stream.concat(old.producers.stream(), old.shards.stream())
                    .map(task -> task.inputs.get(0))
                    .flatMap(queue -> queue.records.stream().skip(queue.committed))
                    .forEach(message -> stored.ofMessage(StageMessage.read((byte[]) message)));
            old.fetches.forEach(task -> stored.ofFetch(task.first));
            log.accept(order);
            order.sort(done -> {});
            order.drain(replay::accept);
        }
        long open = old.fetches.stream()
                .mapToLong(task -> task.fetch.watermark())
                .max()
                .orElseThrow();
        replay.finish(open == Windows.NONE ? null : old.settings.windows().start(open));
        next.tasks.forEach(SimulatedTask::commit);
        next.crashAll();
        return next.run(List.of());
    }

    private static Storage store(Simulation pipeline, StoreName store, int partition) {
        return switch (store) {
            case FETCH_OUTBOX -> pipeline.fetches.get(partition).first;
            case DOCUMENTS -> pipeline.producers.get(partition).first;
            case EDGE_OUTBOX -> pipeline.producers.get(partition).second;
            case GRAPH -> pipeline.shards.get(partition).first;
            case TRENDS -> pipeline.shards.get(partition).second;
            case SAMPLERS -> pipeline.shards.get(partition).third;
            default -> pipeline.summary.first;
        };
    }
}
