package io.groundswell.topology.stage.documents.index;

import io.groundswell.algorithms.graph.NodeId;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;

/**
 * The index as arrays that only grow. Documents are numbered as they come, and a removed one is only marked, with the number of the change
 * that removed it. A reader that knows how many documents and changes there were at some moment therefore sees exactly that moment, while the writer goes on.
 */
final class IndexArrays {
    private static final int ABSENT = -1;

    private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
    private Postings[] subjects = new Postings[16];
    private PostingsTable byHash = new PostingsTable(subjects, 0);
    private int subjectCount;
    private String[] ids = new String[16];
    private long[] times = new long[16];
    private int[] hashes = new int[16];
    private int[] removedAt = new int[16];

    /** The subjects of document d are those numbered {@code mentions[starts[d]]} up to {@code mentions[starts[d + 1]]}. */
    private int[] starts = new int[17];

    private int[] mentions = new int[64];
    private int documents;
    private int removals;

    @SuppressWarnings("UnusedVariable") // Storing the sum keeps the JIT from dropping the loads.
    private long prefetched;

    IndexArrays() {
        numbers.defaultReturnValue(ABSENT);
    }

    /** Removed ones included. */
    int documents() {
        return documents;
    }

    int removals() {
        return removals;
    }

    /** The document must not be in the index. A subject may be listed more than once. */
    void add(String id, long timeMillis, List<NodeId> named) {
        if (documents == ids.length) {
            grow(documents + documents / 2);
        }
        int end = starts[documents];
        if (end + named.size() > mentions.length) {
            mentions = Arrays.copyOf(mentions, Math.addExact(end, end / 2 + named.size()));
        }
        prefetched += byHash.prefetch(named);
        for (NodeId subject : named) {
            Postings postings = postings(subject);
            if (postings.add(documents)) {
                mentions[end++] = postings.number;
            }
        }
        long hash = NodeId.of(id).hash();
        numbers.put(hash, documents);
        ids[documents] = id;
        times[documents] = timeMillis;
        hashes[documents] = (int) (hash >>> 33);
        starts[++documents] = end;
    }

    void remove(String id) {
        int document = numbers.remove(NodeId.of(id).hash());
        if (document != ABSENT) {
            removedAt[document] = ++removals;
        }
    }

    /** Adds a document to another index, unless it has been removed. */
    void copy(int document, IndexArrays other) {
        if (removedAt[document] == 0) {
            other.add(
                    ids[document],
                    times[document],
                    Arrays.stream(mentions, starts[document], starts[document + 1])
                            .mapToObj(number -> subjects[number].subject)
                            .toList());
        }
    }

    IndexView view() {
        return new IndexView(
                byHash,
                subjects,
                subjectCount,
                new IndexView.Columns(ids, times, hashes, removedAt, starts, mentions),
                documents,
                removals);
    }

    private Postings postings(NodeId subject) {
        Postings postings = byHash.find(subject.hash());
        if (postings == null) {
            postings = new Postings(subject, subjectCount++);
            if (postings.number == subjects.length) {
                subjects = Arrays.copyOf(subjects, 2 * subjects.length);
                byHash = new PostingsTable(subjects, postings.number);
            }
            subjects[postings.number] = postings;
            byHash.add(postings);
        }
        return postings;
    }

    private void grow(int capacity) {
        ids = Arrays.copyOf(ids, capacity);
        times = Arrays.copyOf(times, capacity);
        hashes = Arrays.copyOf(hashes, capacity);
        removedAt = Arrays.copyOf(removedAt, capacity);
        starts = Arrays.copyOf(starts, capacity + 1);
    }
}
