package io.groundswell.algorithms.neighbourhood;

import io.groundswell.algorithms.sampling.Storable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Each node's outgoing edges, counted. */
public final class Degrees implements Storable {
    private int[] degrees = {};
    private int positive;

    /** Returns the new degree. */
    public int raise(int node) {
        if (node >= degrees.length) {
            degrees = Arrays.copyOf(degrees, node + node / 4 + 16);
        }
        positive += degrees[node] == 0 ? 1 : 0;
        return ++degrees[node];
    }

    /** Returns the new degree, which is never below 0. */
    public int lower(int node) {
        if (of(node) > 0 && --degrees[node] == 0) {
            positive--;
        }
        return of(node);
    }

    public int of(int node) {
        return node < degrees.length ? degrees[node] : 0;
    }

    /** The number of nodes with an outgoing edge. */
    int sources() {
        return positive;
    }

    long bytes() {
        return 4L * degrees.length;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        Storable.writeInts(out, degrees, degrees.length);
    }

    @Override
    public void read(DataInput in) throws IOException {
        degrees = Storable.readInts(in);
        positive = (int) Arrays.stream(degrees).filter(degree -> degree > 0).count();
    }
}
