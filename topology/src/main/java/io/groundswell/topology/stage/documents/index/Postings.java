package io.groundswell.topology.stage.documents.index;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.result.NodeKind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/** A subject with the numbers of its documents, in rising order. One thread appends, and any may read. */
final class Postings {
    final NodeId subject;
    final long hash;
    final int number;
    final NodeKind kind;
    private volatile int[] documents = new int[2];
    private volatile int size;

    Postings(NodeId subject, int number) {
        this.subject = subject;
        this.hash = subject.hash();
        this.number = number;
        this.kind = NodeKind.of(subject.toString()).orElseThrow();
    }

    /** Tells whether the document was not the last one added. */
    boolean add(int document) {
        if (last() == document) {
            return false;
        }
        int end = size;
        if (end == documents.length) {
            documents = Arrays.copyOf(documents, end + end / 2);
        }
        int[] all = documents;
        all[end] = document;
        size = end + 1;
        return true;
    }

    /** The last document that was added, or -1. */
    int last() {
        int end = size;
        return end == 0 ? -1 : documents[end - 1];
    }

    /** Visits its documents from one number up to but not including another. */
    void forEach(int from, int to, IntConsumer visitor) {
        int end = size;
        int[] all = documents;
        for (int i = place(all, end, from); i < end && all[i] < to; i++) {
            visitor.accept(all[i]);
        }
    }

    /** How many of its documents are in a set. */
    int countIn(BitSet set, int first) {
        int end = size;
        int[] all = documents;
        int count = 0;
        for (int i = place(all, end, first), past = place(all, end, set.length()); i < past; i++) {
            count += set.get(all[i]) ? 1 : 0;
        }
        return count;
    }

    private static int place(int[] all, int end, int document) {
        int found = Arrays.binarySearch(all, 0, end, document);
        return found < 0 ? -found - 1 : found;
    }
}
