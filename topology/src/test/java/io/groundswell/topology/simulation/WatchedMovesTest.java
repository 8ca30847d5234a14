package io.groundswell.topology.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.groundswell.topology.Samples;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.NotableMove;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.watch.ListName;
import io.groundswell.topology.watch.ListStorage;
import io.groundswell.topology.watch.MoveAnnouncer;
import io.groundswell.topology.watch.SubjectLists;
import io.groundswell.topology.watch.WatchedMoves;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;

/** What a watcher is told, from the whole pipeline. */
class WatchedMovesTest {
    private static final String FERRY = "term:ferry";
    private static final long CALM = Duration.ofSeconds(2).toNanos();

    /** The ferry appears on day 2, is mentioned once more on day 5, and bursts on days 10 and 13. */
    private static final Queries QUERIES = new Simulation(Samples.settings(2, null), 1, 1, 0)
            .run(new MadeUpNews(1, 16, 40)
                    .about(2, 1, "ferry")
                    .about(5, 1, "ferry")
                    .about(10, 25, "ferry")
                    .about(13, 12, "ferry")
                    .about(13, 1, "harbour")
                    .events())
            .queries;

    private final Map<String, String> stored = new HashMap<>();
    private final SubjectLists lists = new SubjectLists(new MapStorage(stored), QUERIES);
    private final List<NotableMove> told = new ArrayList<>();

    @Test
    void theNotableMovesAreThoseThatTheTrendsOfEachWindowShow() {
        List<String> ids = new ArrayList<>(List.of(FERRY, "term:absent"));
        QUERIES.trends().trends(day(10), null, Direction.RISING, 60).trends().stream()
                .map(Trend::id)
                .filter(id -> !id.equals(FERRY))
                .forEach(ids::add);
        List<Tuple> expected = new ArrayList<>();
        for (int day = 0; day < 15; day++) {
            Instant start = day(day);
            QUERIES.trends().trends(start, null, Direction.RISING, Trend.MOST_KEPT).trends().stream()
                    .filter(trend -> ids.contains(trend.id()) && (trend.before() == 0 || trend.score() >= 3))
                    .forEach(trend -> expected.add(tuple(start, trend.id(), trend.label(), trend.after())));
        }

        List<NotableMove> moves = QUERIES.trends().notableMoves(ids, null, day(15), 10_000);

        assertThat(moves)
                .hasSizeGreaterThan(30)
                .extracting(move -> move.window().start(), NotableMove::id, NotableMove::label, NotableMove::after)
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(QUERIES.trends().notableMoves(ids, null, day(15), 5)).isEqualTo(moves.subList(0, 5));
    }

    @Test
    void theRecentMovesFollowTheListAndHaveHeadlines() {
        WatchedMoves moves = new WatchedMoves(lists, QUERIES);
        assertThat(moves.recent(20)).isEmpty();

        lists.add(ListName.WATCHED, FERRY);
        assertThat(moves.recent(20))
                .extracting(move -> move.window().start(), NotableMove::appeared)
                .contains(tuple(day(10), false), tuple(day(2), true))
                .doesNotContain(tuple(day(5), false));
        assertThat(moves.recent(20).get(0).documents())
                .hasSize(3)
                .allSatisfy(headline -> assertThat(headline.title()).containsIgnoringCase("ferry"));

        lists.add(ListName.WATCHED, "term:harbour");
        assertThat(moves.recent(20)).extracting(NotableMove::id).contains("term:harbour");
    }

    @Test
    void aReplayTellsOnlyTheStrongestMoveOnceItHasEnded() {
        watchSince(0);
        MoveAnnouncer announcer = MoveAnnouncer.fromNow(lists, QUERIES, told::add);
        for (int day = 0; day <= 15; day++) {
            announcer.poll(openOn(day), day * CALM / 2);
        }
        assertThat(told).isEmpty();

        announcer.poll(openOn(15), 9 * CALM);
        announcer.poll(openOn(15), 99 * CALM);

        assertThat(told).extracting(move -> move.window().start()).containsExactly(day(10));
        assertThat(stored).containsOnlyKeys("watched/" + FERRY);
    }

    @Test
    void windowsThatNeverStopClosingAreExaminedEveryMinute() {
        watchSince(0);
        MoveAnnouncer announcer = MoveAnnouncer.fromNow(lists, QUERIES, told::add);
        for (int day = 0; day <= 7; day++) {
            announcer.poll(openOn(day), Duration.ofSeconds(10L * day).toNanos());
        }

        assertThat(told).extracting(move -> move.window().start()).containsExactly(day(2));
    }

    @Test
    void movesFromBeforeTheWatchOrBeforeTheEventStreamBeganAreNotTold() {
        lists.add(ListName.WATCHED, FERRY);
        pollUntilCalm(MoveAnnouncer.atLeastOnce(lists, QUERIES, told::add), 15);
        watchSince(0);
        pollUntilCalm(MoveAnnouncer.fromNow(lists, QUERIES, told::add), 15);

        assertThat(told).isEmpty();
    }

    @Test
    void anInterruptedDeliveryComesAgainAndAFinishedOneDoesNot() {
        watchSince(0);
        pollUntilCalm(
                MoveAnnouncer.atLeastOnce(
                        lists, QUERIES, move -> Thread.currentThread().interrupt()),
                3);
        assertThat(Thread.interrupted()).isTrue();

        for (int openDay : List.of(3, 3, 11, 11)) {
            pollUntilCalm(MoveAnnouncer.atLeastOnce(lists, QUERIES, told::add), openDay);
        }

        assertThat(told).extracting(move -> move.window().start()).containsExactly(day(2), day(10));
        assertThat(stored).containsEntry("delivered/" + FERRY, day(11).toString());
        lists.remove(ListName.WATCHED, FERRY);
        assertThat(stored).isEmpty();
    }

    private void watchSince(int day) {
        stored.put("watched/" + FERRY, "since=" + day(day) + "\nlabel=ferry");
    }

    private static void pollUntilCalm(MoveAnnouncer announcer, int openDay) {
        announcer.poll(openOn(openDay), 0);
        announcer.poll(openOn(openDay), CALM);
    }

    private static Status openOn(int day) {
        var totals = new Status.Totals(0, 0, 0, 0, 0, new Window(day(day), day(day + 1), false));
        return new Status(Status.State.RUNNING, true, totals, null, List.of());
    }

    private static Instant day(int day) {
        return QUERIES.trends().windows().get(0).window().start().plus(Duration.ofDays(day));
    }

    private record MapStorage(Map<String, String> texts) implements ListStorage {
        @Override
        public Optional<String> get(String key) {
            return Optional.ofNullable(texts.get(key));
        }

        @Override
        public Map<String, String> under(String prefix) {
            Map<String, String> found = new HashMap<>(texts);
            found.keySet().removeIf(key -> !key.startsWith(prefix));
            return found;
        }

        @Override
        public void put(String key, String text) {
            texts.put(key, text);
        }

        @Override
        public void remove(String key) {
            texts.remove(key);
        }

        @Override
        public void refresh() {}
    }
}
