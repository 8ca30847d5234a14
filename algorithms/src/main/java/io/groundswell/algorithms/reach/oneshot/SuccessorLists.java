package io.groundswell.algorithms.reach.oneshot;

import io.groundswell.algorithms.graph.EdgeBuffer;

/** A graph's successors in one array, node after node, without repeated edges. */
final class SuccessorLists {
    /** A node's successors are the {@link #targets} from its entry here up to the next node's. */
    final int[] starts;

    final int[] targets;

    /** With {@code bothWays}, each edge also counts in reverse. */
    SuccessorLists(EdgeBuffer edges, boolean bothWays) {
        starts = new int[edges.nodes() + 1];
        targets = new int[bothWays ? 2 * edges.size() : edges.size()];
        edges.forEachBlock((ends, length) -> count(ends, length, bothWays));
        for (int node = 0; node < edges.nodes(); node++) {
            starts[node + 1] += starts[node];
        }
        int[] next = starts.clone();
        edges.forEachBlock((ends, length) -> place(ends, length, bothWays, next));
        dropRepeats();
    }

    int nodes() {
        return starts.length - 1;
    }

    int edges() {
        return starts[nodes()];
    }

    int degree(int node) {
        return starts[node + 1] - starts[node];
    }

    /** Whether one of the node's successors has successors. */
    boolean reachesPastSuccessors(int node) {
        for (int cell = starts[node]; cell < starts[node + 1]; cell++) {
            if (degree(targets[cell]) > 0) {
                return true;
            }
        }
        return false;
    }

    private void count(int[] ends, int length, boolean bothWays) {
        for (int i = 0, step = bothWays ? 1 : 2; i < length; i += step) {
            starts[ends[i] + 1]++;
        }
    }

    private void place(int[] ends, int length, boolean bothWays, int[] next) {
        for (int i = 0, step = bothWays ? 1 : 2; i < length; i += step) {
            targets[next[ends[i]]++] = ends[i ^ 1];
        }
    }

    private void dropRepeats() {
        int[] listedBy = new int[nodes()];
        int kept = 0;
        for (int node = 0; node < nodes(); node++) {
            int from = starts[node];
            starts[node] = kept;
            kept = moveDistinct(from, starts[node + 1], kept, listedBy, node + 1);
        }
        starts[nodes()] = kept;
    }

    /** Moves the targets in a range whose stamp is not yet this one to {@code destination}, and returns their end. */
    private int moveDistinct(int from, int to, int destination, int[] stamps, int stamp) {
        int end = destination;
        for (int cell = from; cell < to; cell++) {
            int target = targets[cell];
            if (stamps[target] != stamp) {
                stamps[target] = stamp;
                targets[end++] = target;
            }
        }
        return end;
    }
}
