package io.groundswell.algorithms.triangles;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.graph.Pair;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EdgeSampleTest {
    private static final int NODES = 1000;

    /** Two hubs have hundreds of neighbours and the other nodes a few, so both the scan and the look-ups are used. */
    @Test
    void itFindsTheEdgesAndCommonNeighboursThatAMatrixDoes() {
        Random random = new Random(1);
        boolean[][] matrix = new boolean[NODES][NODES];
        EdgeSample sample = new EdgeSample();
        sample.grow(NODES);
        IntArrayList common = new IntArrayList();
        for (int step = 0; step < 6000; step++) {
            int a = random.nextBoolean() ? random.nextInt(2) * (NODES - 1) : random.nextInt(NODES);
            int b = (a + 1 + random.nextInt(NODES - 1)) % NODES;
            long edge = Pair.unordered(a, b);
            sample.prefetch(new int[] {a, b, -1, NODES});
            assertThat(sample.contains(edge)).isEqualTo(matrix[a][b]);
            sample.commonNeighbours(edge, common);
            assertThat(common.intStream().sorted().toArray())
                    .isEqualTo(IntStream.range(0, NODES)
                            .filter(node -> matrix[a][node] && matrix[b][node])
                            .toArray());
            if (matrix[a][b]) {
                sample.remove(edge);
            } else {
                sample.add(edge);
            }
            matrix[a][b] = matrix[b][a] = !matrix[a][b];
        }
    }
}
