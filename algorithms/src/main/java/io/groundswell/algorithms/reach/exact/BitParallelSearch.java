package io.groundswell.algorithms.reach.exact;

import io.groundswell.algorithms.graph.NodeSet;
import io.groundswell.algorithms.graph.Successors;
import java.util.Arrays;

/**
 * One breadth-first search from many sources at once, with one bit for each source at each node (Then and others, "The More the Merrier",
 * 2014). It takes 24 bytes per node for each 64 sources.
 */
public final class BitParallelSearch {
    /** The bits of this many sources fill a cache line. */
    public static final int MOST_SOURCES = 512;

    private final Successors out;
    private final int words;
    private final long[] seen;
    private final long[] frontierBits;
    private final long[] nextBits;
    private final NodeSet frontier = new NodeSet();
    private final NodeSet next = new NodeSet();
    private final NodeSet visited = new NodeSet();

    /**
     * The number of nodes that each source has reached, in bit-sliced form. Each word of 64 sources has 32 longs, and
     * long k holds bit k of all 64 counts.
     */
    private final long[] planes;

    private long steps;

    /** Each search can start from up to so many sources. */
    public BitParallelSearch(Successors out, int nodes, int sources) {
        this.out = out;
        this.words = (sources + Long.SIZE - 1) / Long.SIZE;
        this.seen = new long[Math.multiplyExact(nodes, words)];
        this.frontierBits = new long[seen.length];
        this.nextBits = new long[seen.length];
        this.planes = new long[32 * words];
    }

    /** The first source's reach at each hop from 1, then the second source's, and so on. */
    public int[] reach(int[] sources, int hops) {
        int[] reach = new int[sources.length * hops];
        Arrays.fill(planes, 0);
        for (int source = 0; source < sources.length; source++) {
            nextBits[sources[source] * words + source / 64] |= 1L << source;
            next.add(sources[source]);
        }
        advance();
        for (int hop = 0; hop < hops; hop++) {
            expand();
            advance();
            for (int source = 0; source < sources.length; source++) {
                reach[source * hops + hop] = count(source);
            }
        }
        frontier.clear();
        while (!visited.isEmpty()) {
            int at = visited.pop() * words;
            Arrays.fill(seen, at, at + words, 0);
            Arrays.fill(frontierBits, at, at + words, 0);
        }
        return reach;
    }

    /** How often all searches so far have followed an edge. Sources that follow it at the same hop count once. */
    long steps() {
        return steps;
    }

    private void expand() {
        while (!frontier.isEmpty()) {
            int node = frontier.pop();
            steps += out.end(node) - out.start(node);
            for (int cell = out.start(node), end = out.end(node); cell < end; cell++) {
                int target = out.neighbour(cell);
                next.add(target);
                for (int word = 0; word < words; word++) {
                    nextBits[target * words + word] |= frontierBits[node * words + word];
                }
            }
        }
    }

    /**
     * Ends a step of the search. Where a source has reached a node for the first time, that is counted, and joins the
     * frontier.
     */
    private void advance() {
        while (!next.isEmpty()) {
            int node = next.pop();
            visited.add(node);
            for (int word = 0; word < words; word++) {
                int at = node * words + word;
                long fresh = nextBits[at] & ~seen[at];
                nextBits[at] = 0;
                frontierBits[at] = fresh;
                if (fresh != 0) {
                    seen[at] |= fresh;
                    frontier.add(node);
                    addToCounts(word, fresh);
                }
            }
        }
    }

    private void addToCounts(int word, long bits) {
        long carry = bits;
        for (int plane = 32 * word; carry != 0; plane++) {
            long overflow = planes[plane] & carry;
            planes[plane] ^= carry;
            carry = overflow;
        }
    }

    private int count(int source) {
        int count = 0;
        for (int plane = 0; plane < 31; plane++) {
            count |= (int) ((planes[32 * (source / 64) + plane] >>> source) & 1) << plane;
        }
        return count;
    }
}
