package io.groundswell.topology.simulation;

import static io.groundswell.topology.Samples.day;
import static io.groundswell.topology.Samples.deletion;
import static io.groundswell.topology.Samples.document;
import static io.groundswell.topology.Samples.edge;
import static io.groundswell.topology.Samples.reach;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.groundswell.serdes.event.Event;
import io.groundswell.topology.Samples;
import io.groundswell.topology.health.Warning;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.WindowSummary;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.fetch.Fetch;
import io.groundswell.topology.store.MemoryStorage;
import io.groundswell.topology.time.IdlePolicy;
import io.groundswell.topology.transport.StageMessage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Idle input, events from the future, and the grace period. Windows are days. */
class EventTimeTest {
    private static final Duration SIX_HOURS = Duration.ofHours(6);

    private static Settings settings(int shards, Duration retain, Duration grace, IdlePolicy idle) {
        Settings usual = Samples.settings(shards, retain);
        return usual.with(usual.time().waiting(grace, idle));
    }

    private static Simulation pipeline(Duration retain, Duration grace, IdlePolicy idle) {
        return new Simulation(settings(2, retain, grace, idle), 1, 1, 0);
    }

    private static Status.Totals totals(Simulation pipeline) {
        return pipeline.queries.status().current().totals();
    }

    private static List<String> warnings(Simulation pipeline) {
        return pipeline.queries.status().current().warnings().stream()
                .map(Warning::text)
                .toList();
    }

    @Test
    void idleInputClosesTheNewestWindowAndMovesTimeNoFurtherEvenAcrossRestarts() {
        Simulation pipeline =
                pipeline(Duration.ofDays(2), null, IdlePolicy.CLOSE).run(List.of(edge("a", "b", 10.5)));
        pipeline.idle(Duration.ofHours(11));
        assertThat(totals(pipeline).window().start()).isEqualTo(day(10));
        pipeline.idle(Duration.ofHours(2));
        assertThat(totals(pipeline).window().start()).isEqualTo(day(11));
        for (int restart = 0; restart < 2; restart++) {
            pipeline.idle(Duration.ofDays(30));
            pipeline.crashAll();
        }
        pipeline.run(List.of(edge("c", "d", 11.1)));

        assertThat(totals(pipeline).window().start()).isEqualTo(day(11));
        assertThat(totals(pipeline).edges()).isEqualTo(2);
        assertThat(totals(pipeline).lateEvents()).isZero();
    }

    @Test
    void timeCanBeAskedToAdvanceWithTheClock() {
        Simulation pipeline =
                pipeline(Duration.ofDays(2), null, IdlePolicy.ADVANCE).run(List.of(edge("a", "b", 10.5)));
        pipeline.idle(Duration.ofDays(5));
        assertThat(totals(pipeline).window().start()).isEqualTo(day(15));
        assertThat(totals(pipeline).edges()).isZero();
    }

    @Test
    void withAGraceOldDataClosesOnceItHasBeenIdleForThatLong() {
        Simulation pipeline =
                pipeline(null, Duration.ofHours(1), IdlePolicy.CLOSE).run(List.of(edge("a", "b", 10.5)));
        pipeline.idle(Duration.ofMinutes(50));
        assertThat(totals(pipeline).window().start()).isEqualTo(day(10));
        pipeline.idle(Duration.ofMinutes(11));
        assertThat(totals(pipeline).window().start()).isEqualTo(day(11));
    }

    @Test
    void idleInputDoesNotCloseAWindowThatTheClockIsStillIn() {
        Simulation pipeline = pipeline(null, Duration.ofHours(1), IdlePolicy.CLOSE);
        pipeline.now = day(10.5).toEpochMilli();
        pipeline.run(List.of(edge("a", "b", 10.5))).idle(Duration.ofHours(12));
        assertThat(totals(pipeline).window().start()).isEqualTo(day(10));
        pipeline.idle(Duration.ofHours(2));
        assertThat(totals(pipeline).window().start()).isEqualTo(day(11));
    }

    @Test
    void anEventFromTheFutureCountsNowAndExpiresNothing() {
        Simulation pipeline = pipeline(Duration.ZERO, null, IdlePolicy.CLOSE);
        pipeline.now = day(10.98).toEpochMilli();
        pipeline.run(List.of(edge("a", "b", 10.97), edge("ahead", "b", 11.01), edge("c", "b", 10.98)));

        assertThat(totals(pipeline).window().start()).isEqualTo(day(10));
        assertThat(totals(pipeline).edges()).isEqualTo(3);
        assertThat(totals(pipeline).lateEvents()).isZero();
        assertThat(warnings(pipeline))
                .singleElement()
                .asString()
                .contains("ahead of the clock: 1", day(11.01).toString());
    }

    @Test
    void anEventFromTheFutureCountsWhenItWasSentHoweverLateItIsRead() {
        Fetch fetch =
                new Fetch(Samples.settings(1, null), 0, new MemoryStorage(), (to, bytes) -> {}, (to, bytes) -> {});
        fetch.accept(edge("a", "b", 11.01), day(11.01), day(10.98).toEpochMilli(), day(20).toEpochMilli());
        assertThat(fetch.watermark()).isEqualTo(10);
    }

    @Test
    void aStragglerWithinTheGraceCountsInItsOwnWindowAndOneBeyondItIsLate() {
        Simulation pipeline = pipeline(null, SIX_HOURS, IdlePolicy.CLOSE)
                .run(List.of(
                        edge("a", "b", 10.5),
                        edge("c", "d", 11.2),
                        edge("e", "f", 10.9),
                        edge("g", "h", 11.3),
                        edge("i", "j", 10.9)));

        assertThat(pipeline.queries.trends().windows())
                .extracting(WindowSummary::events, WindowSummary::lateEvents)
                .containsExactly(tuple(2L, 0L), tuple(3L, 1L));
        assertThat(warnings(pipeline)).singleElement().asString().contains("Late events: 1", "--grace");
    }

    @Test
    void theLastSentVersionWinsWhateverItsTimeSays() {
        Simulation pipeline = pipeline(null, SIX_HOURS, IdlePolicy.CLOSE)
                .run(List.of(
                        document("d", 11.1, "Wrong"),
                        document("d", 10.9, "Right"),
                        edge("a", "b", 11.1),
                        deletion("a", "b", 10.9),
                        edge("x", "y", 11.5)));
        assertThat(reach(pipeline.queries)).containsOnlyKeys("document:d", "concept:Right", "x", "y");
    }

    @Test
    void eventsOutOfOrderWithinTheGraceGiveTheResultsOfEventsInOrderUnderCrashes() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            List<Event> shuffled = new ArrayList<>();
            double time = 0;
            for (int i = 0; i < 120; i++, time += random.nextInt(30) == 0 ? 4 : 0.05) {
                double own = time - 0.24 * random.nextDouble();
                shuffled.add(
                        random.nextBoolean()
                                ? edge("n" + random.nextInt(6), "t" + i, own)
                                : document("d" + i, own, "c" + random.nextInt(4)));
            }
            shuffled.add(edge("last", "one", Math.ceil(time) + 0.5));
            List<Event> sorted =
                    shuffled.stream().sorted(Comparator.comparing(Event::time)).toList();
            Simulation calm = new Simulation(settings(1, Duration.ofDays(2), SIX_HOURS, IdlePolicy.CLOSE), 1, seed, 0)
                    .run(sorted);
            Simulation rough = new Simulation(
                            settings(3, Duration.ofDays(2), SIX_HOURS, IdlePolicy.CLOSE), 2, seed, 0.01)
                    .run(shuffled);

            assertThat(totals(rough)).as("seed %d", seed).isEqualTo(totals(calm));
            assertThat(rough.queries.trends().windows())
                    .as("seed %d", seed)
                    .isEqualTo(calm.queries.trends().windows());
            for (WindowSummary summary : calm.queries.trends().windows()) {
                for (Direction direction : Direction.values()) {
                    Instant at = summary.window().start();
                    assertThat(rough.queries.trends().trends(at, null, direction, 100))
                            .as("seed %d", seed)
                            .isEqualTo(calm.queries.trends().trends(at, null, direction, 100));
                }
            }
        }
    }

    @Test
    void aDocumentWithoutEdgesIsReportedForADay() {
        Simulation pipeline =
                pipeline(null, null, IdlePolicy.CLOSE).run(List.of(document("bare\n1", 1), document("tagged", 1, "A")));
        assertThat(warnings(pipeline))
                .singleElement()
                .asString()
                .contains("made no edge: 1", "bare")
                .doesNotContain("\n");
        pipeline.idle(Duration.ofHours(25));
        assertThat(warnings(pipeline)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void whatFetchStoresBesideItsOutboxesKeepsItsBytesAndItsMeaningAfterARestart(int format) {
        MemoryStorage storage = new MemoryStorage();
        Settings settings = settings(1, null, SIX_HOURS, IdlePolicy.CLOSE);
        long now = day(20).toEpochMilli();
        new Fetch(settings, 0, storage, (to, bytes) -> {}, (to, bytes) -> {})
                .accept(document("d", 11.1), day(11.1), now, now);
        assertThat(storage.dump().stream().filter(line -> line.matches("(6e|74|76).*")))
                .containsExactly(
                        "6e2e444f43554d454e54535f574954484f55545f4544474553 020280c0f9ef0c0264",
                        "74 0280a8ce9207",
                        "7602c5f80274c9c7a7ca 0216");
        // Format 1 has the same bytes, but for the first of each value.
        storage.dump().stream()
                .map(line -> line.split(" ", -1))
                .forEach(entry -> storage.put(
                        HexFormat.of().parseHex(entry[0]),
                        HexFormat.of().parseHex("0" + format + entry[1].substring(2))));

        List<Long> windows = new ArrayList<>();
        Fetch restarted = new Fetch(
                settings,
                0,
                storage,
                (to, bytes) -> windows.add(StageMessage.read(bytes).window()),
                (to, bytes) -> {});
        restarted.accept(document("d", 10.9), day(10.9), now, now);
        restarted.flush();
        assertThat(windows).containsOnly(11L);
        assertThat(restarted.newestEvent()).isEqualTo(day(11.1).toEpochMilli());
    }
}
