package io.groundswell.algorithms.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdjacencyTest {
    private static final int NODES = 500;
    private static final int NEIGHBOURS = 400;

    /** The limits keep the cells in pages only, in an array and pages by turns, and in an array only. */
    @ParameterizedTest
    @ValueSource(ints = {0, 60_000, Adjacency.LARGEST_ARRAY})
    void runsEqualMapsWhileTheyGrowAndShrink(int largestArray) {
        Random random = new Random(largestArray);
        Adjacency adjacency = new Adjacency(300, largestArray);
        adjacency.grow(NODES);
        List<Map<Integer, Long>> reference =
                Stream.<Map<Integer, Long>>generate(HashMap::new).limit(NODES).toList();
        for (int phase = 0; phase < 3; phase++) {
            for (int step = 0; step < 2 * NODES * NEIGHBOURS; step++) {
                int node = random.nextInt(NODES);
                int neighbour = random.nextInt(NEIGHBOURS);
                int cell = adjacency.find(node, neighbour);
                if (cell >= 0 && phase == 1) {
                    adjacency.remove(node, cell);
                    reference.get(node).remove(neighbour);
                } else if (cell < 0 && phase != 1) {
                    long edgeState = phase == 0 && step < NODES * NEIGHBOURS ? 0 : random.nextLong();
                    adjacency.add(node, neighbour, edgeState);
                    reference.get(node).put(neighbour, edgeState);
                }
            }
            for (int node = 0; node < NODES; node++) {
                assertThat(adjacency.size(node)).isEqualTo(reference.get(node).size());
                assertThat(run(adjacency, node)).isEqualTo(reference.get(node));
            }
        }
    }

    @Test
    void vacatedRoomsAreGivenBackWhenTheCellsAreInPages() {
        Adjacency adjacency = new Adjacency(Adjacency.SHORT_RUN, 0);
        adjacency.grow(NODES);
        // All runs grow in step, so no run can use a room that another has vacated.
        for (int neighbour = 0; neighbour < 1024; neighbour++) {
            for (int node = 0; node < NODES; node++) {
                adjacency.add(node, neighbour, 0);
            }
        }
        assertThat(adjacency.bytes()).isLessThan(5L * 1024 * NODES);
    }

    @Test
    void aReservedRunMayLieInSeveralPages() {
        int size = 100_000;
        Adjacency adjacency = new Adjacency(size, 0);
        adjacency.grow(3);
        adjacency.reserve(new int[] {1, 0, size});
        adjacency.addReserved(0, size);
        for (int neighbour = 0; neighbour < size; neighbour++) {
            adjacency.addReserved(2, neighbour);
        }
        for (int neighbour = 0; neighbour < size; neighbour += 997) {
            assertThat(adjacency.find(2, neighbour)).isEqualTo(adjacency.start(2) + neighbour);
        }
        assertThat(adjacency.find(2, size)).isEqualTo(-1);
        assertThat(run(adjacency, 0)).isEqualTo(Map.of(size, 0L));
        assertThat(run(adjacency, 1)).isEmpty();
    }

    @Test
    void moreEdgesThanCellsCanBeNumberedAreRefused() {
        Adjacency adjacency = new Adjacency(Adjacency.SHORT_RUN, Adjacency.LARGEST_ARRAY);
        adjacency.grow(2);
        assertThatIllegalStateException()
                .isThrownBy(() -> adjacency.reserve(new int[] {Adjacency.LONGEST_RUN, Adjacency.LONGEST_RUN}))
                .withMessageContaining("use more partitions");
    }

    private static Map<Integer, Long> run(Adjacency adjacency, int node) {
        Map<Integer, Long> run = new HashMap<>();
        for (int cell = adjacency.start(node); cell < adjacency.end(node); cell++) {
            run.put(adjacency.neighbour(cell), adjacency.edgeState(cell));
        }
        return run;
    }
}
