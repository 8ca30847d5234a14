package io.groundswell.algorithms.story;

import io.groundswell.algorithms.graph.NodeId;
import java.util.Arrays;

/**
 * A subject's documents in one window: those with the lowest hashes, up to {@link #SIZE}. Every subject is sampled by the same hash, so two
 * samples show how far two subjects overlap, and a sample is the same on whichever shard it is taken.
 *
 * @param entries rising. Each is a {@link #key}, plus one if the document names the subject prominently.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DocumentSample(long[] entries) {
    /** Enough to measure an overlap to within a tenth. */
    public static final int SIZE = 128;

    /** A document's hash, as an even number that is not negative. */
    public static long key(NodeId document) {
        return document.hash() >>> 2 << 1;
    }

    int size() {
        return entries.length;
    }

    /** The sample has all of the subject's documents up to this key. */
    long limit() {
        return entries.length < SIZE ? Long.MAX_VALUE : entries[SIZE - 1];
    }

    long keyAt(int index) {
        return entries[index] & ~1L;
    }

    /** The share of the documents that name the subject prominently. */
    double prominence() {
        return (double) Arrays.stream(entries).filter(entry -> (entry & 1) != 0).count() / entries.length;
    }

    /** 2 if a document names the subject prominently, 1 if it names it otherwise, and 0 if it is not in the sample. */
    int weight(long key) {
        return Arrays.binarySearch(entries, key + 1) >= 0 ? 2 : Arrays.binarySearch(entries, key) >= 0 ? 1 : 0;
    }
}
