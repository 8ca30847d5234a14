package io.groundswell.topology.stage.documents.index;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.time.Windows;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The index at one moment. Subjects are given by the hashes of their ids.
 *
 * <p>A <em>sample</em> is the documents whose hash lies in the lowest share of all hashes. It is the same however the documents are partitioned.
 */
public final class IndexView {
    /** Pairs grow with the square of a document's subjects, so only this many of one document are paired. */
    private static final int MOST_PAIRED = 24;

    private final PostingsTable byHash;
    private final Postings[] subjects;
    private final int subjectCount;
    private final Columns columns;
    private final int documents;
    private final int removals;

    /** The arrays of {@link IndexArrays} that have an entry for each document. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Columns(String[] ids, long[] times, int[] hashes, int[] removedAt, int[] starts, int[] mentions) {}

    /** A document's place in a list. */
    public record Dated(String id, long timeMillis) {
        public static final Comparator<Dated> NEWEST_FIRST =
                Comparator.comparingLong(Dated::timeMillis).reversed().thenComparing(Dated::id);
    }

    IndexView(
            PostingsTable byHash, Postings[] subjects, int subjectCount, Columns columns, int documents, int removals) {
        this.byHash = byHash;
        this.subjects = subjects;
        this.subjectCount = subjectCount;
        this.columns = columns;
        this.documents = documents;
        this.removals = removals;
    }

    public int count(Selection selection) {
        return select(selection).cardinality();
    }

    /** For each subject of some kinds, how many documents of a sample name it. */
    public Tally tally(Selection selection, double share, Set<NodeKind> kinds) {
        int[] counts = new int[subjectCount];
        BitSet sample = sample(selection, share);
        sample.stream().forEach(document -> {
            for (int i = columns.starts[document]; i < columns.starts[document + 1]; i++) {
                counts[columns.mentions[i]]++;
            }
        });
        return Tally.of(
                counts,
                number -> subjects[number].subject.hash(),
                number -> kinds.contains(subjects[number].kind),
                sample.cardinality());
    }

    /** For each of some subjects, how many of the selected documents name it. */
    public int[] counts(Selection selection, long[] wanted) {
        BitSet selected = select(selection);
        int first = Math.max(0, selected.nextSetBit(0));
        return Arrays.stream(wanted)
                .mapToInt(hash -> find(hash)
                        .map(postings -> postings.countIn(selected, first))
                        .orElse(0))
                .toArray();
    }

    /** A subject's id, if a document of this partition has named it. */
    public Optional<String> id(long hash) {
        return find(hash).map(postings -> postings.subject.toString());
    }

    /**
     * For each two of n subjects, how many documents of a sample name both. The key of the i-th and the j-th, i ≤ j, is i n + j. Of a document
     * with too many of them, the last in the list are paired.
     */
    public Tally pairs(Selection selection, double share, long[] among) {
        int[] places = new int[subjectCount];
        for (int i = 0; i < among.length; i++) {
            int place = i + 1;
            find(among[i]).ifPresent(postings -> places[postings.number] = place);
        }
        int[] counts = new int[among.length * among.length];
        int[] named = new int[among.length];
        BitSet sample = sample(selection, share);
        sample.stream().forEach(document -> {
            int size = 0;
            for (int i = columns.starts[document]; i < columns.starts[document + 1]; i++) {
                if (places[columns.mentions[i]] > 0) {
                    named[size++] = places[columns.mentions[i]] - 1;
                }
            }
            Arrays.sort(named, 0, size);
            for (int i = 0; i < size; i++) {
                for (int j = i; j < (i < size - MOST_PAIRED ? i + 1 : size); j++) {
                    counts[named[i] * among.length + named[j]]++;
                }
            }
        });
        return Tally.of(counts, cell -> cell, any -> true, sample.cardinality());
    }

    /** For each place in the two lists, how many of the selected documents name both subjects. */
    public int[] shared(Selection selection, long[] firsts, long[] seconds) {
        BitSet selected = select(selection);
        int first = Math.max(0, selected.nextSetBit(0));
        Map<Long, long[]> sets = new HashMap<>();
        Function<Long, long[]> itsDocuments = hash -> {
            long[] words = new long[(selected.length() - first + 63) / 64];
            find(hash)
                    .ifPresent(postings -> postings.forEach(
                            first,
                            selected.length(),
                            document -> words[(document - first) / 64] |=
                                    selected.get(document) ? 1L << (document - first) : 0));
            return words;
        };
        int[] shared = new int[firsts.length];
        for (int pair = 0; pair < shared.length; pair++) {
            long[] a = sets.computeIfAbsent(firsts[pair], itsDocuments);
            long[] b = sets.computeIfAbsent(seconds[pair], itsDocuments);
            for (int word = 0; word < a.length; word++) {
                shared[pair] += Long.bitCount(a[word] & b[word]);
            }
        }
        return shared;
    }

    /** The selected documents by the number of their window. */
    public Tally byWindow(Selection selection, Windows windows) {
        Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
        BitSet selected = select(selection);
        selected.stream()
                .forEach(document -> counts.addTo(windows.of(Math.floorDiv(columns.times[document], 1000)), 1));
        long[] keys = counts.keySet().toLongArray();
        return new Tally(keys, Arrays.stream(keys).mapToInt(counts::get).toArray(), selected.cardinality());
    }

    /** The first of the selected documents that come after one, newest first. */
    public List<Dated> newest(Selection selection, @Nullable Dated after, int limit) {
        PriorityQueue<Dated> best = new PriorityQueue<>(Dated.NEWEST_FIRST.reversed());
        BitSet selected = select(selection);
        // Later documents are mostly newer, so starting from the end lets most of the others be passed over by their
        // time alone.
        for (int document = selected.length() - 1; document >= 0; document = selected.previousSetBit(document - 1)) {
            if (best.size() < limit || columns.times[document] >= best.element().timeMillis) {
                Dated dated = new Dated(columns.ids[document], columns.times[document]);
                if ((after == null || Dated.NEWEST_FIRST.compare(after, dated) < 0)
                        && best.add(dated)
                        && best.size() > limit) {
                    best.remove();
                }
            }
        }
        return best.stream().sorted(Dated.NEWEST_FIRST).toList();
    }

    private BitSet sample(Selection selection, double share) {
        BitSet selected = select(selection);
        if (share < 1) {
            int limit = (int) (share * Integer.MAX_VALUE);
            BitSet sample = new BitSet(selected.length());
            selected.stream()
                    .filter(document -> columns.hashes[document] < limit)
                    .forEach(sample::set);
            return sample;
        }
        return selected;
    }

    private BitSet select(Selection selection) {
        if (selection.subjects().isEmpty()) {
            long[] words = new long[(documents + 63) / 64];
            for (int document = 0; document < documents; document++) {
                words[document / 64] |= isIn(document, selection) ? 1L << document : 0;
            }
            return BitSet.valueOf(words);
        }
        return selection.subjects().stream()
                .map(subject -> naming(subject, selection))
                .reduce((all, one) -> {
                    if (selection.any()) {
                        all.or(one);
                    } else {
                        all.and(one);
                    }
                    return all;
                })
                .orElseThrow();
    }

    private BitSet naming(String subject, Selection selection) {
        BitSet found = new BitSet();
        find(NodeId.of(subject).hash())
                .ifPresent(postings -> postings.forEach(0, documents, document -> {
                    if (isIn(document, selection)) {
                        found.set(document);
                    }
                }));
        return found;
    }

    private boolean isIn(int document, Selection selection) {
        int removedAt = columns.removedAt[document];
        long time = columns.times[document];
        return (removedAt == 0 || removedAt > removals)
                && time >= selection.fromMillis()
                && time < selection.toMillis();
    }

    private Optional<Postings> find(long hash) {
        return Optional.ofNullable(byHash.find(hash)).filter(postings -> postings.number < subjectCount);
    }
}
