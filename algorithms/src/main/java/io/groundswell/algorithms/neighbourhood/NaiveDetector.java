package io.groundswell.algorithms.neighbourhood;

import io.groundswell.algorithms.sampling.Storable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps every edge, in a plain list per node. It always succeeds, and is the baseline for memory. */
final class NaiveDetector implements Detector {
    private final int wanted;
    private final List<IntArrayList> successors = new ArrayList<>();

    /** The bytes of heap in the lists. */
    private long bytes;

    NaiveDetector(int wanted) {
        this.wanted = wanted;
    }

    @Override
    public boolean insert(int source, int target) {
        IntArrayList list = of(source);
        bytes -= heapBytes(list);
        list.add(target);
        bytes += heapBytes(list);
        return of(source).size() >= wanted;
    }

    @Override
    public void delete(int source, int target) {
        of(source).removeIf(successor -> successor == target);
    }

    @Override
    public int @Nullable [] witnesses(int node) {
        int[] first = of(node).size() < wanted
                ? null
                : of(node).intStream().distinct().limit(wanted).toArray();
        return first != null && first.length == wanted ? first : null;
    }

    @Override
    public long bytes() {
        return bytes;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(successors.size());
        for (IntArrayList list : successors) {
            Storable.writeInts(out, list.elements(), list.size());
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            addList(IntArrayList.wrap(Storable.readInts(in)));
        }
    }

    private IntArrayList of(int node) {
        while (successors.size() <= node) {
            addList(new IntArrayList(0));
        }
        return successors.get(node);
    }

    private void addList(IntArrayList list) {
        successors.add(list);
        bytes += heapBytes(list);
    }

    private static long heapBytes(IntArrayList list) {
        return 44 + 4L * list.elements().length;
    }
}
