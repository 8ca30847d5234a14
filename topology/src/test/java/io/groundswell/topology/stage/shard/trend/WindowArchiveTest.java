package io.groundswell.topology.stage.shard.trend;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.trend.Baseline;
import io.groundswell.algorithms.trend.Move;
import io.groundswell.topology.result.WindowSummary;
import io.groundswell.topology.store.HashedRows;
import io.groundswell.topology.store.MemoryStorage;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pins what format 2 adds to a window. Never change these bytes: stored state has them. */
class WindowArchiveTest {
    private static final NodeId A = NodeId.of("a");
    private static final Windows WINDOWS = new Windows(Duration.ofDays(1), null);
    private static final TopAtClose TOP =
            new TopAtClose(List.of("node"), List.of(new NodeReach(A, List.of(3L, 300L), 290, 312, false, true)));

    private static final PairCounts PAIRS = new PairCounts(2, List.of(3L, 300L));

    private final MemoryStorage storage = new MemoryStorage();
    private final WindowArchive archive = new WindowArchive(storage, WINDOWS, 1);

    private void record(long window, List<NodeId> nodes) {
        archive.record(
                window,
                new WindowSummary(Window.of(WINDOWS, window, true), 1, 0, 0, 0),
                List.of(),
                nodes.stream()
                        .map(node -> new MoveTracker.Moved(node, new Move("node", 2, 5, 1, 4, true), Baseline.NONE))
                        .toList(),
                new ChangesBySource(),
                TOP,
                PAIRS);
    }

    @Test
    void theHighestNodesAndTheChangeOfDegreeHavePinnedBytes() {
        record(7, List.of(A));

        assertThat(HexFormat.of()
                        .formatHex(storage.get(WindowArchive.key(7, 't').toBytes())))
                .isEqualTo("02" + "02086e6f6465" + "0261" + "0406d804" + "1418" + "0001");
        assertThat(HexFormat.of()
                        .formatHex(storage.get(
                                WindowArchive.key(7, 'h').ordered(A.hash()).toBytes())))
                .endsWith("06" + "040a06");
        assertThat(archive.top(7)).contains(TOP);
        assertThat(archive.degreeChange(A, 7)).contains(3L);

        record(8, List.of());
        assertThat(archive.top(7)).isEmpty();
    }

    @Test
    void aLargeWindowIsDeletedInSlicesAndAcrossARestart() {
        record(7, List.of(A));
        IntStream.range(0, 5000)
                .forEach(i -> storage.put(WindowArchive.key(7, 'n').ordered(i).toBytes(), new byte[1]));

        record(8, List.of());
        assertThat(archive.windows(0, 9)).containsExactly(8L);
        assertThat(storage.dump()).hasSizeGreaterThan(3000);

        WindowArchive restarted = new WindowArchive(storage, WINDOWS, 1);
        assertThat(List.of(restarted.trim(), restarted.trim(), restarted.trim()))
                .containsExactly(true, true, false);
        assertThat(storage.dump())
                .as("the summary, the top and the pairs of window 8")
                .hasSize(3);
    }

    @Test
    void aRowOfFormatOneHasNoChangeOfDegree() {
        new HashedRows(storage, WindowArchive.key(7, 'h').toBytes())
                .write(List.of(A), node -> node, (node, out) -> out.number(2).number(5));

        assertThat(archive.degreeChange(A, 7)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2000, 30_000})
    void everyMoveIsFoundBeforeAndAfterARestart(int count) {
        List<NodeId> nodes =
                IntStream.range(0, count).mapToObj(i -> NodeId.of("n" + i)).toList();
        record(7, nodes);

        for (WindowArchive reader : List.of(archive, new WindowArchive(storage, WINDOWS, 1))) {
            assertThat(nodes.subList(0, Math.min(count, 2000)))
                    .allMatch(node -> reader.history(node, 0, 9).size() == 1);
            assertThat(reader.history(A, 0, 9)).isEmpty();
        }
    }

    @Test
    void thePairsHavePinnedBytesAndLeaveWithTheirWindow() {
        record(7, List.of(A));

        assertThat(HexFormat.of()
                        .formatHex(storage.get(WindowArchive.key(7, 'p').toBytes())))
                .isEqualTo("02" + "04" + "0406d804");
        assertThat(archive.pairs(7)).contains(PAIRS);
        record(8, List.of());
        assertThat(archive.pairs(7)).isEmpty();
    }
}
