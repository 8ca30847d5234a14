package io.groundswell.algorithms.summary;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** The nodes that have an edge, grouped by which are connected: union-find, by size and with path halving. */
public final class Components {
    /**
     * Indexed by node: its parent plus one; for a root, minus the size of its component; or 0 if the node has no edge.
     */
    private int[] links = {};

    private int count;
    private int largest;

    public Components() {}

    public int count() {
        return count;
    }

    /** The number of nodes in the largest component. */
    public int largest() {
        return largest;
    }

    /** Half of each component's nodes, rounded down, added up. No matching has more edges. */
    public int matchingAtMost() {
        return Arrays.stream(links)
                .filter(link -> link < 0)
                .map(link -> -link / 2)
                .sum();
    }

    public boolean connected(int a, int b) {
        return root(a) == root(b);
    }

    /** Takes an edge, and tells whether it joins two components. */
    public boolean join(int a, int b) {
        int first = root(a);
        int second = root(b);
        if (first == second) {
            return false;
        }
        int size = enter(first) + enter(second);
        boolean firstIsLarger = links[first] <= links[second];
        links[firstIsLarger ? first : second] = -size;
        links[firstIsLarger ? second : first] = (firstIsLarger ? first : second) + 1;
        count--;
        largest = Math.max(largest, size);
        return true;
    }

    /** The node that stands for a node's component. */
    int root(int node) {
        int at = node;
        while (at < links.length && links[at] > 0) {
            int parent = links[at] - 1;
            links[at] = links[parent] > 0 ? links[parent] : links[at];
            at = links[at] - 1;
        }
        return at;
    }

    /** Every node with an edge is below this. */
    int end() {
        return links.length;
    }

    long bytes() {
        return 4L * links.length;
    }

    private int enter(int root) {
        links = IntArrays.grow(links, root + 1);
        if (links[root] == 0) {
            links[root] = -1;

            count++;
        }
        return -links[root];
    }
}
