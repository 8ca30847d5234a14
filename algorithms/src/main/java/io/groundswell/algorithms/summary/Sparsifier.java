package io.groundswell.algorithms.summary;

import io.groundswell.algorithms.sampling.SplitMix64;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A spectral sparsifier: a reweighted subgraph whose Laplacian is within 1 ± ε of the graph's, with high probability. So every cut also
 * weighs within 1 ± ε of the same cut in the graph.
 *
 * <p>New edges are added to the kept ones. Each time their number has doubled, all are <em>reduced</em> by sampling. A light edge is raised
 * to the highest weight that two rules allow, and kept with the probability that leaves its expected weight unchanged:
 *
 * <ul>
 *   <li>It weighs at most 1/ρ of any cut through it, where ρ is the oversampling rate (Fung, Hariharan, Harvey and Panigrahi, 2011).
 *   <li>Its weight times its effective resistance is at most 2/ρ (Spielman and Srivastava, 2008). The first rule alone would drop a light
 *       edge that is a short cut past a long, heavy path. That edge matters to no cut, but it does to the spectrum.
 * </ul>
 *
 * <p>The usual streaming method merges and reduces along a tree, and its error grows with the tree's depth. Here one
 * sample is reduced again and again. The weight of each cut is then a martingale whose steps obey the same 1/ρ bound,
 * so the errors do not accumulate (Kyng, Pachocki, Peng and Sachdeva, 2017).
 */
public final class Sparsifier implements Subgraph {
    /**
     * The oversampling rate ρ is this constant times ln(n)/ε². That puts ε at 2√ln(n) standard deviations of any one
     * cut. The theorems that cover all cuts at once need a constant in the hundreds, with which no graph that fits on a
     * disk would lose a single edge.
     */
    private static final double OVERSAMPLING = 4;

    /**
     * A smaller graph is treated as having this many nodes. Otherwise ln(n) would be so small that failure is too
     * likely.
     */
    private static final int LEAST_NODES = 500;

    private static final int LEAST_BUFFER = 1 << 14;

    /** Finding resistances does not pay where less than this share of the edges could go. */
    private static final double LEAST_LIGHT_SHARE = 0.01;

    private final double epsilon;
    private final long seed;
    private final KeptEdges edges = new KeptEdges();
    private int nodes;
    private int reduced;
    private long draws;

    public Sparsifier(double epsilon, long seed) {
        if (!(epsilon > 0 && epsilon < 1)) {
            throw new IllegalArgumentException("epsilon must be between 0 and 1");
        }
        this.epsilon = epsilon;
        this.seed = seed;
    }

    @Override
    public void insert(int a, int b, double weight) {
        nodes = Math.max(nodes, Math.max(a, b) + 1);
        if (weight > 0) {
            edges.append(a, b, weight);
        }
        if (edges.size() >= 2L * reduced + LEAST_BUFFER) {
            reduce();
        }
    }

    @Override
    public List<KeptEdge> kept() {
        if (edges.size() > reduced) {
            reduce();
        }
        return edges;
    }

    /** The weight of the edges between some nodes and the rest. */
    public double cut(IntSet side) {
        return kept().stream()
                .filter(edge -> side.contains(edge.a()) != side.contains(edge.b()))
                .mapToDouble(KeptEdge::weight)
                .sum();
    }

    @Override
    public long bytes() {
        return edges.bytes();
    }

    private void reduce() {
        double rho = OVERSAMPLING * Math.log(Math.max(nodes, LEAST_NODES)) / (epsilon * epsilon);
        double lightest = IntStream.range(0, edges.size())
                .mapToDouble(edges::weight)
                .min()
                .orElseThrow();
        double[] allowed = CutBounds.of(edges, nodes, rho * lightest);
        Arrays.setAll(allowed, edge -> allowed[edge] / rho);
        for (IntList part : wellConnectedParts(allowed)) {
            limitByResistance(part, allowed, 2 / rho);
        }
        edges.retain(edge -> {
            double weight = edges.weight(edge);
            edges.setWeight(edge, Math.max(weight, allowed[edge]));
            return SplitMix64.toUnitInterval(SplitMix64.hash(draws++, seed)) * edges.weight(edge) < weight;
        });
        reduced = edges.size();
    }

    /** The edges that have a bound on their cuts, by connected component. A resistance within a part is at least that in the whole graph. */
    private Collection<IntList> wellConnectedParts(double[] allowed) {
        Components components = new Components();
        IntStream.range(0, edges.size())
                .filter(edge -> allowed[edge] > 0)
                .forEach(edge -> components.join(edges.a(edge), edges.b(edge)));
        Int2ObjectOpenHashMap<IntList> parts = new Int2ObjectOpenHashMap<>();
        IntStream.range(0, edges.size())
                .filter(edge -> allowed[edge] > 0)
                .forEach(edge -> parts.computeIfAbsent(components.root(edges.a(edge)), root -> new IntArrayList())
                        .add(edge));
        return parts.values();
    }

    /** Lowers the allowed weights of a part's edges. If their resistances cannot be found, or are not worth finding, all of them stay. */
    private void limitByResistance(IntList part, double[] allowed, double mostLeverage) {
        long light = part.intStream()
                .filter(edge -> allowed[edge] > edges.weight(edge))
                .count();
        Optional<double[]> resistances = light < LEAST_LIGHT_SHARE * part.size() ? Optional.empty() : resistances(part);
        for (int place = 0; place < part.size(); place++) {
            int edge = part.getInt(place);
            allowed[edge] = resistances.isEmpty()
                    ? 0
                    : Math.min(allowed[edge], mostLeverage / resistances.get()[place]);
        }
    }

    private Optional<double[]> resistances(IntList part) {
        Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
        IntUnaryOperator number = node -> numbers.computeIfAbsent(node, (int any) -> numbers.size());
        KeptEdges renumbered = new KeptEdges();
        part.forEach(edge -> renumbered.append(
                number.applyAsInt(edges.a(edge)), number.applyAsInt(edges.b(edge)), edges.weight(edge)));
        return EffectiveResistances.of(renumbered, numbers.size(), SplitMix64.hash(draws, ~seed));
    }
}
