package io.groundswell.algorithms.reach.distances;

import io.groundswell.algorithms.graph.EdgeSequence;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import io.groundswell.algorithms.reach.counter.Registers;
import io.groundswell.algorithms.sampling.SplitMix64;

/** A way of keeping a set of nodes in a fixed number of longs. */
sealed interface NodeCounters {
    /** A new counter that holds a node alone. */
    long[] start(int node);

    /** Adds another counter's set, and tells whether that changed anything. */
    boolean merge(long[] into, long[] other);

    double size(long[] counter);

    /** HyperLogLog registers, eight in a long. Each seed gives an independent estimate. */
    record Estimated(EdgeSequence graph, HllEstimator estimator, long seed) implements NodeCounters {
        @Override
        public long[] start(int node) {
            int token = (int) SplitMix64.hash(graph.id(node).hash(), seed);
            int register = estimator.register(token);
            long[] counter = new long[estimator.registers / Long.BYTES];
            counter[register / Long.BYTES] = (long) estimator.rank(token) << (register % Long.BYTES * Byte.SIZE);
            return counter;
        }

        @Override
        public boolean merge(long[] into, long[] other) {
            long raised = 0;
            for (int i = 0; i < into.length; i++) {
                long keep = Registers.atLeast(into[i], other[i]);
                long gain = (into[i] ^ other[i]) & ~(keep - (keep >>> 7));
                into[i] ^= gain;
                raised |= gain;
            }
            return raised != 0;
        }

        @Override
        public double size(long[] counter) {
            return estimator.unroundedEstimate(HllEstimator.weightOfWords(counter));
        }
    }

    /** One bit for each of the nodes from {@code first} on, as many as fit. All other nodes are left out. */
    record Bits(int first, int words) implements NodeCounters {
        @Override
        public long[] start(int node) {
            long[] counter = new long[words];
            int bit = node - first;
            if (bit >= 0 && bit < words * Long.SIZE) {
                counter[bit / Long.SIZE] = 1L << bit;
            }
            return counter;
        }

        @Override
        public boolean merge(long[] into, long[] other) {
            long gained = 0;
            for (int i = 0; i < into.length; i++) {
                gained |= other[i] & ~into[i];
                into[i] |= other[i];
            }
            return gained != 0;
        }

        @Override
        public double size(long[] counter) {
            int size = 0;
            for (long word : counter) {
                size += Long.bitCount(word);
            }
            return size;
        }
    }
}
