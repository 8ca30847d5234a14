package io.groundswell.algorithms.triangles;

import io.groundswell.algorithms.graph.Pair;
import io.groundswell.algorithms.sampling.SplitMix64;
import io.groundswell.algorithms.sampling.Storable;
import io.groundswell.algorithms.summary.GraphSummary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Estimates the number of triangles in a graph, in all and at each node, from a sample of at most M edges. Memory is
 * O(M + nodes).
 *
 * <p>The sample is kept by random pairing (Gemulla, Lehner and Haas, 2008). Each delete is counted as
 * <em>unpaired</em>, either inside the sample or outside it. A later insert is paired with a random one of them, and
 * joins the sample if that delete was inside. With no unpaired deletes this is plain reservoir sampling, so one sampler
 * serves all methods.
 */
public final class TriangleCounter implements GraphSummary, Storable {
    /** The smallest sample that the estimators are defined for. */
    private static final int LEAST_SAMPLE = 6;

    /** Not final: {@link #read} takes over the method that the stored counts were made with. */
    private TriangleMethod method;

    private final int size;
    private final SplitMix64 random;
    private final EdgeSample sample = new EdgeSample();
    private final IntArrayList common = new IntArrayList();

    private int[] degrees = {};
    /**
     * Indexed by node. Depending on the method, the weighted triangles seen as edges arrived, or the triangles now in
     * the sample.
     */
    private double[] local = {};

    private double global;
    private long edges;
    private long wedges;
    private long unpairedInside;
    private long unpairedOutside;
    /** Whether an estimate has been added to the counts since the sample last held the whole graph. */
    private boolean estimated;

    @SuppressWarnings("UnusedVariable") // Storing the sum keeps the JIT from dropping the loads.
    private long prefetched;

    public TriangleCounter(TriangleMethod method, int size, long seed) {
        if (size < LEAST_SAMPLE) {
            throw new IllegalArgumentException("sample must be at least " + LEAST_SAMPLE + " edges, not " + size);
        }
        this.method = method;
        this.size = size;
        this.random = new SplitMix64(seed);
    }

    @Override
    public void insert(int a, int b, double weight) {
        long edge = Pair.unordered(a, b);
        if (sample.contains(edge)) {
            return;
        }
        if (Pair.second(edge) >= degrees.length) {
            grow(Pair.second(edge) + Pair.second(edge) / 2 + 16);
        }
        if (method.countsOnArrival) {
            count(edge, arrivalWeight());
        }
        edges++;
        wedges += degrees[a]++ + (long) degrees[b]++;
        if (admits()) {
            if (sample.size() == size) {
                evict(sample.get((int) random.below(size)));
            }
            if (!method.countsOnArrival) {
                count(edge, 1);
            }
            sample.add(edge);
        }
    }

    @Override
    public void delete(int a, int b) {
        if (!method.takesDeletes()) {
            GraphSummary.super.delete(a, b);
        }
        long edge = Pair.unordered(a, b);
        boolean sampled = sample.contains(edge);
        if (!sampled && (isExact() || Pair.second(edge) >= degrees.length || degrees[a] == 0 || degrees[b] == 0)) {
            return;
        }
        if (method.countsOnArrival) {
            count(edge, -arrivalWeight());
        }
        edges--;
        wedges -= --degrees[a] + (long) --degrees[b];
        if (sampled) {
            evict(edge);
            unpairedInside++;
        } else {
            unpairedOutside++;
        }
        forgetIfAlone(a);
        forgetIfAlone(b);
        if (isExact()) {
            resetToExact();
        }
    }

    @Override
    public void prefetch(int[] ends) {
        long read = 0;
        for (int node : ends) {
            read += node >= 0 && node < degrees.length ? degrees[node] + (long) local[node] : 0;
        }
        prefetched += read;
        sample.prefetch(ends);
    }

    /** Whether the sample holds the whole graph. */
    public boolean isExact() {
        return sample.size() == edges;
    }

    /**
     * The estimated number of triangles. The estimate is unbiased, which means that under deletes it can be negative.
     */
    public double triangles() {
        return global * scale();
    }

    public double triangles(int node) {
        return node < local.length ? local[node] * scale() : 0;
    }

    /** The share of two-edge paths that a third edge closes into a triangle. The paths are counted exactly. */
    public double transitivity() {
        return wedges <= 0 ? 0 : Math.max(0, Math.min(1, 3 * triangles() / (double) wedges));
    }

    @Override
    public long bytes() {
        return sample.bytes() + 12L * degrees.length;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeUTF(method.name());
        random.write(out);
        Storable.writeInts(out, degrees, degrees.length);
        Storable.writeLongs(
                out, Arrays.stream(local).mapToLong(Double::doubleToLongBits).toArray(), local.length);
        Storable.writeLongs(
                out, IntStream.range(0, sample.size()).mapToLong(sample::get).toArray(), sample.size());
        out.writeDouble(global);
        out.writeLong(edges);
        out.writeLong(wedges);
        out.writeLong(unpairedInside);
        out.writeLong(unpairedOutside);
        out.writeBoolean(estimated);
    }

    @Override
    public void read(DataInput in) throws IOException {
        method = TriangleMethod.valueOf(in.readUTF());
        random.read(in);
        degrees = Storable.readInts(in);
        local = Arrays.stream(Storable.readLongs(in))
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
        sample.grow(degrees.length);
        Arrays.stream(Storable.readLongs(in)).forEach(sample::add);
        global = in.readDouble();
        edges = in.readLong();
        wedges = in.readLong();
        unpairedInside = in.readLong();
        unpairedOutside = in.readLong();
        estimated = in.readBoolean();
    }

    private boolean admits() {
        if (unpairedInside + unpairedOutside == 0) {
            return sample.size() < size || random.below(edges) < size;
        }
        boolean inside = random.below(unpairedInside + unpairedOutside) < unpairedInside;
        unpairedInside -= inside ? 1 : 0;
        unpairedOutside -= inside ? 0 : 1;
        return inside;
    }

    private void evict(long edge) {
        sample.remove(edge);
        if (!method.countsOnArrival) {
            count(edge, -1);
        }
    }

    private void count(long edge, double weight) {
        sample.commonNeighbours(edge, common);
        for (int i = 0; i < common.size(); i++) {
            local[common.getInt(i)] += weight;
        }
        local[Pair.first(edge)] += weight * common.size();
        local[Pair.second(edge)] += weight * common.size();
        global += weight * common.size();
        estimated |= Math.abs(weight) != 1;
    }

    /** One over the chance that two given edges are both in the sample. */
    private double arrivalWeight() {
        double seen = (double) (edges + unpairedInside + unpairedOutside);
        return seen <= size ? 1 : seen * (seen - 1) / (size * (size - 1.0));
    }

    /** One over the chance that a triangle is in the sample, given the sample's size, and given that it has three edges. */
    private double scale() {
        if (method.countsOnArrival || isExact()) {
            return 1;
        }
        double held = sample.size();
        double all = (double) edges;
        return held < 3
                ? 0
                : all * (all - 1) * (all - 2) / (held * (held - 1) * (held - 2)) / (1 - chanceOfFewerThanThree());
    }

    /**
     * The probability that the sample has fewer than three edges. Its size is hypergeometric: M draws from the edges
     * and the unpaired deletes together.
     */
    private double chanceOfFewerThanThree() {
        long unpaired = unpairedInside + unpairedOutside;
        if (unpaired < size || (double) size * (double) edges / (double) (edges + unpaired) > 50) {
            return 0;
        }
        double term = 1;
        for (int draw = 0; draw < size; draw++) {
            term *= (double) (unpaired - draw) / (double) (edges + unpaired - draw);
        }
        double sum = term;
        for (int held = 1; held < 3; held++) {
            term *= (double) (edges - held + 1)
                    * (size - held + 1)
                    / ((double) held * (double) (unpaired - size + held));
            sum += term;
        }
        return sum;
    }

    /**
     * Clears the count of a node that has no edge left. Its index may go to another node, which must not inherit its
     * error.
     */
    private void forgetIfAlone(int node) {
        if (degrees[node] == 0 && method.countsOnArrival) {
            local[node] = 0;
        }
    }

    /**
     * Call when the sample holds the whole graph again. It forgets the unpaired deletes, and replaces estimates with
     * exact counts.
     */
    private void resetToExact() {
        unpairedInside = 0;
        unpairedOutside = 0;
        if (estimated) {
            long[] all =
                    IntStream.range(0, sample.size()).mapToLong(sample::get).toArray();
            Arrays.stream(all).forEach(sample::remove);
            Arrays.fill(local, 0);
            global = 0;
            estimated = false;
            for (long edge : all) {
                count(edge, 1);
                sample.add(edge);
            }
        }
    }

    private void grow(int nodes) {
        degrees = Arrays.copyOf(degrees, nodes);
        local = Arrays.copyOf(local, nodes);
        sample.grow(nodes);
    }
}
