package io.groundswell.algorithms.story;

import io.groundswell.algorithms.graph.NodeId;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One subject's documents in one window. An <em>item</em> is a document together with its reprints.
 *
 * <p>The documents are taken in the order of their hashes, and each is compared with the items found so far. After {@link
 * DocumentSample#SIZE} items the comparing stops, and the rest are taken to hold the same share of reprints. So the work for a document is bounded.
 */
public final class SubjectCount {
    /** A label whose letter case tells something outweighs this many others. */
    private static final int CASED_WEIGHT = 4;

    private final NodeId subject;
    private final List<DocumentMentions> sampled = new ArrayList<>(1);
    private final List<Mention> mentions = new ArrayList<>(1);
    private int documents;
    private int compared;

    private SubjectCount(NodeId subject) {
        this.subject = subject;
    }

    /** Counts every subject of some documents. The result does not depend on their order. */
    public static Map<NodeId, SubjectCount> of(Collection<DocumentMentions> documents) {
        List<DocumentMentions> byHash = new ArrayList<>(documents);
        byHash.sort(Comparator.comparingLong(document -> DocumentSample.key(document.document())));
        Map<NodeId, SubjectCount> counts = new Object2ObjectOpenHashMap<>();
        for (DocumentMentions document : byHash) {
            for (Mention mention : document.mentions()) {
                counts.computeIfAbsent(mention.subject(), SubjectCount::new).add(document, mention);
            }
        }
        return counts;
    }

    public NodeId subject() {
        return subject;
    }

    /** Reprints included. */
    public int documents() {
        return documents;
    }

    public int items() {
        return (int) ((long) documents * sampled.size() / compared);
    }

    /** The usual way in which a term was written, or null for a tag. */
    public @Nullable Spelling spelling() {
        String first = mentions.get(0).label();
        if (first == null) {
            return null;
        }
        int agreeing = 0;
        int weight = 0;
        for (; agreeing < mentions.size() && first.equals(mentions.get(agreeing).label()); agreeing++) {
            weight += mentions.get(agreeing).cased() ? CASED_WEIGHT : 1;
        }
        return agreeing == mentions.size() ? new Spelling(first, weight) : vote();
    }

    private @Nullable Spelling vote() {
        Map<String, Integer> votes = new TreeMap<>();
        for (Mention mention : mentions) {
            if (mention.label() != null) {
                votes.merge(mention.label(), mention.cased() ? CASED_WEIGHT : 1, Integer::sum);
            }
        }
        return votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(best -> new Spelling(best.getKey(), best.getValue()))
                .orElse(null);
    }

    /** The documents that tell most of a story: those that name most of its subjects, best of all in their titles. */
    public List<NodeId> mostTelling(List<DocumentRiser> story, int limit) {
        ToDoubleFunction<NodeId> worth = document -> story.stream()
                .mapToDouble(member -> member.riser().score() * member.sample().weight(DocumentSample.key(document)))
                .sum();
        return sampled.stream()
                .map(DocumentMentions::document)
                .map(document -> Map.entry(document, worth.applyAsDouble(document)))
                .sorted(Map.Entry.<NodeId, Double>comparingByValue().reversed())
                .limit(limit)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Whether it is a tag, or a term that is mostly written with a capital where that tells something. */
    boolean isName() {
        int balance = 0;
        for (Mention mention : mentions) {
            String label = mention.label();
            if (label == null) {
                return true;
            }
            balance += !mention.cased() ? 0 : Character.isLowerCase(label.codePointAt(0)) ? -1 : 1;
        }
        return balance > 0;
    }

    DocumentSample sample() {
        long[] entries = new long[sampled.size()];
        Arrays.setAll(
                entries,
                i -> DocumentSample.key(sampled.get(i).document())
                        + (mentions.get(i).prominent() ? 1 : 0));
        return new DocumentSample(entries);
    }

    private void add(DocumentMentions document, Mention mention) {
        documents++;
        if (sampled.size() == DocumentSample.SIZE) {
            return;
        }
        compared++;
        for (DocumentMentions item : sampled) {
            if (item.signature().resembles(document.signature(), mention.prominent())) {
                return;
            }
        }
        sampled.add(document);
        mentions.add(mention);
    }
}
