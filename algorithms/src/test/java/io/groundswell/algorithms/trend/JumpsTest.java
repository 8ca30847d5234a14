package io.groundswell.algorithms.trend;

import static io.groundswell.algorithms.trend.Replay.alerts;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JumpsTest {
    private final Replay replay = new Replay();
    private final Random random = new Random(1);

    @Test
    void aHubAlertsAndTheCrowdThatMovesWithItDoesNot() {
        learn(5);
        Map<String, Move> moves = links(5);
        moves.put("hub", new Move("node", 11, 511, 10, 510, true));
        for (int i = 0; i < 100; i++) {
            moves.put("follower" + i, new Move("node", 12, 512, 1, 1, true));
        }

        assertThat(alerts(replay.close(moves))).containsExactly("hub");
    }

    @ParameterizedTest
    @CsvSource({"5, 0, true", "5, 1, true", "1000, 0, false", "1000, 1, false"})
    void aLoneJumpAlertsOnlyWhereItsTypeSeldomJumpsSoFar(int usualJump, int newEdges, boolean alert) {
        learn(usualJump);
        Map<String, Move> moves = links(usualJump);
        moves.put("a", new Move("node", 10, 810, 2, 2 + newEdges, true));

        assertThat(replay.close(moves).get("a").alert()).isEqualTo(alert);
    }

    @Test
    void manyNewEdgesAlertEvenWhereJumpsAreLarge() {
        learn(1000);
        Map<String, Move> moves = links(1000);
        moves.put("a", new Move("node", 10, 810, 2, 22, true));

        assertThat(alerts(replay.close(moves))).containsExactly("a");
    }

    @Test
    void oneTypesJumpsDoNotExcuseAnothers() {
        learn(1000);
        Map<String, Move> moves = links(1000);
        moves.put("a", new Move("user", 10, 810, 2, 3, true));

        assertThat(alerts(replay.close(moves))).containsExactly("a");
    }

    @ParameterizedTest
    @CsvSource({
        "100000, 100200, true, true",
        "100000, 100200, false, false",
        "100000, 110000, false, true",
        "256, 272, true, true",
        "256, 272, false, false"
    })
    void aMoveWithinTheCountersErrorDoesNotAlert(long before, long after, boolean exact, boolean alert) {
        learn(1);
        Map<String, Move> moves = links(1);
        moves.put("a", new Move("node", before, after, 5, 5, exact));

        assertThat(replay.close(moves).get("a").alert()).isEqualTo(alert);
    }

    private void learn(int usualJump) {
        for (int window = 0; window < 15; window++) {
            replay.close(links(usualJump));
        }
    }

    /** Some nodes add one edge each, and gain up to {@code jump} nodes with it. */
    private Map<String, Move> links(int jump) {
        Map<String, Move> moves = new HashMap<>();
        for (int i = 0; i < 50; i++) {
            moves.put("n" + random.nextInt(300), new Move("node", 20, 21L + random.nextInt(jump), 3, 4, true));
        }
        return moves;
    }
}
