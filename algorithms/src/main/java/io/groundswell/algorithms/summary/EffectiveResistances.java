package io.groundswell.algorithms.summary;

import io.groundswell.algorithms.graph.NeighbourArrays;
import io.groundswell.algorithms.sampling.SplitMix64;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Estimates the effective resistance between the ends of each edge of a connected graph, with the weights as conductances (Spielman and
 * Srivastava, 2008). A current of ±√weight with a random sign is sent along every edge at once. The square of the voltage across an edge
 * then has that edge's resistance as its expectation.
 *
 * <p>The voltages solve a system with the graph's Laplacian, by conjugate gradients. A solver that stops too early gives resistances that
 * are too low, which would be unsafe for a sparsifier. So the current that is not yet explained is routed along a heaviest spanning tree.
 * Its energy there bounds the error, and there is no result unless that is small.
 */
final class EffectiveResistances {
    /** With this many random currents, a resistance has a standard error of 25%. */
    private static final int TRIALS = 32;

    /** The trials that are solved together. A vector holds their values side by side for each node. */
    private static final int WIDTH = 8;

    /** With an error of this energy, each voltage is off by at most a tenth of its standard deviation. */
    private static final double TOLERANCE = 0.01;

    /** A dense graph needs about ten. A graph with long paths needs about as many as their length, which would cost too much. */
    private static final int MOST_ITERATIONS = 150;

    private final KeptEdges edges;
    private final int nodes;
    private final double[] degrees;

    /** The spanning tree's nodes, each after its parent. The root is node 0. */
    private final int[] order;

    private final int[] parents;
    private final double[] parentWeights;

    private EffectiveResistances(KeptEdges edges, int nodes) {
        this.edges = edges;
        this.nodes = nodes;
        degrees = new double[nodes];
        for (int edge = 0; edge < edges.size(); edge++) {
            degrees[edges.a(edge)] += edges.weight(edge);
            degrees[edges.b(edge)] += edges.weight(edge);
        }
        order = new int[nodes];
        parents = new int[nodes];
        parentWeights = new double[nodes];
        growTree();
    }

    /** Indexed by edge. It is empty if the solver did not converge. The nodes must be numbered from 0 without gaps. */
    static Optional<double[]> of(KeptEdges edges, int nodes, long seed) {
        EffectiveResistances graph = new EffectiveResistances(edges, nodes);
        double[] resistances = new double[edges.size()];
        for (int first = 0; first < TRIALS; first += WIDTH) {
            double[] voltages = new double[nodes * WIDTH];
            if (!graph.solve(graph.randomCurrents(SplitMix64.hash(first, seed)), voltages)) {
                return Optional.empty();
            }
            for (int edge = 0; edge < edges.size(); edge++) {
                for (int trial = 0; trial < WIDTH; trial++) {
                    double across = voltages[edges.a(edge) * WIDTH + trial] - voltages[edges.b(edge) * WIDTH + trial];
                    resistances[edge] += across * across / TRIALS;
                }
            }
        }
        return Optional.of(resistances);
    }

    private void growTree() {
        MinimumForest heaviest = new MinimumForest();
        edges.forEach(edge -> heaviest.insert(edge.a(), edge.b(), 1 / edge.weight()));
        List<KeptEdge> tree = heaviest.kept();
        NeighbourArrays around = new NeighbourArrays(
                nodes,
                tree.size(),
                edge -> tree.get(edge).a(),
                edge -> tree.get(edge).b());
        for (int next = 0, end = 1; next < end; next++) {
            int node = order[next];
            for (int cell = around.start(node); cell < around.end(node); cell++) {
                int child = around.neighbour(cell);
                if (child != parents[node]) {
                    parents[child] = node;
                    parentWeights[child] = 1 / tree.get(around.edge(cell)).weight();
                    order[end++] = child;
                }
            }
        }
    }

    private double[] randomCurrents(long seed) {
        double[] currents = new double[nodes * WIDTH];
        for (int edge = 0; edge < edges.size(); edge++) {
            long signs = SplitMix64.hash(edge, seed);
            double size = Math.sqrt(edges.weight(edge));
            for (int trial = 0; trial < WIDTH; trial++) {
                double current = size * (2 * ((signs >>> trial) & 1) - 1);
                currents[edges.a(edge) * WIDTH + trial] += current;
                currents[edges.b(edge) * WIDTH + trial] -= current;
            }
        }
        return currents;
    }

    /** Conjugate gradients, with the degrees as the preconditioner. It turns the currents into the residual, and tells whether it converged. */
    private boolean solve(double[] residual, double[] voltages) {
        double[] direction = new double[residual.length];
        double[] scaled = new double[residual.length];
        double[] before = new double[WIDTH];
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            Arrays.setAll(scaled, at -> residual[at] / degrees[at / WIDTH]);
            double[] norms = dotProducts(residual, scaled);
            for (int at = 0; at < direction.length; at++) {
                direction[at] = scaled[at] + ratio(norms[at % WIDTH], before[at % WIDTH]) * direction[at];
            }
            double[] currents = timesLaplacian(direction);
            double[] energies = dotProducts(direction, currents);
            for (int at = 0; at < direction.length; at++) {
                double step = ratio(norms[at % WIDTH], energies[at % WIDTH]);
                voltages[at] += step * direction[at];
                residual[at] -= step * currents[at];
            }
            before = norms;
            if (isNegligible(residual)) {
                return true;
            }
        }
        return false;
    }

    private double[] timesLaplacian(double[] voltages) {
        double[] currents = new double[voltages.length];
        for (int edge = 0; edge < edges.size(); edge++) {
            int a = edges.a(edge) * WIDTH;
            int b = edges.b(edge) * WIDTH;
            double weight = edges.weight(edge);
            for (int trial = 0; trial < WIDTH; trial++) {
                double current = weight * (voltages[a + trial] - voltages[b + trial]);
                currents[a + trial] += current;
                currents[b + trial] -= current;
            }
        }
        return currents;
    }

    private boolean isNegligible(double[] residual) {
        double[] flows = residual.clone();
        double[] energies = new double[WIDTH];
        for (int place = nodes - 1; place > 0; place--) {
            int node = order[place];
            for (int trial = 0; trial < WIDTH; trial++) {
                double flow = flows[node * WIDTH + trial];
                flows[parents[node] * WIDTH + trial] += flow;
                energies[trial] += flow * flow / parentWeights[node];
            }
        }
        return Arrays.stream(energies).allMatch(energy -> energy <= TOLERANCE);
    }

    private static double[] dotProducts(double[] first, double[] second) {
        double[] sums = new double[WIDTH];
        for (int at = 0; at < first.length; at++) {
            sums[at % WIDTH] += first[at] * second[at];
        }
        return sums;
    }

    /** A trial that has not begun, or is already solved exactly, has a divisor of 0. */
    private static double ratio(double dividend, double divisor) {
        return divisor > 0 ? dividend / divisor : 0;
    }
}
