package io.groundswell.algorithms.story;

import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A story of documents while it is being put together. Its documents are those that name its leader, or two other members that share no
 * word. They are known as far as the leader's sample goes.
 */
final class DocumentCluster {
    private final List<DocumentRiser> members = new ArrayList<>();
    private final LongOpenHashSet documents = new LongOpenHashSet();

    /** For each document that names only one member so far, that member's words. */
    private final Map<Long, Words> namingOne = new HashMap<>();

    DocumentCluster(DocumentRiser leader) {
        add(leader);
    }

    List<DocumentRiser> members() {
        return members;
    }

    void add(DocumentRiser member) {
        members.add(member);
        members.sort(DocumentRiser.BY_SCORE);
        Words words = Words.of(member.riser());
        DocumentSample sample = member.sample();
        for (int i = 0; i < sample.size() && sample.keyAt(i) <= limit(); i++) {
            Words other = namingOne.putIfAbsent(sample.keyAt(i), words);
            if (members.size() == 1 || (other != null && !other.overlaps(words))) {
                documents.add(sample.keyAt(i));
            }
        }
    }

    /** Its documents, reprints included. */
    int size() {
        DocumentRiser leader = members.get(0);
        return leader.documents() + (int) Math.round(items() - leader.riser().count());
    }

    double items() {
        DocumentRiser leader = members.get(0);
        return (double) leader.riser().count()
                * documents.size()
                / leader.sample().size();
    }

    /**
     * The share of another cluster's documents that this one has too, beyond the share that chance would give it. It is 1 if this one has
     * them all, and 0 if it has fewer than two.
     */
    double holds(DocumentCluster other, long windowDocuments) {
        long limit = Math.min(limit(), other.limit());
        int compared = 0;
        int shared = 0;
        for (LongIterator keys = other.documents.iterator(); keys.hasNext(); ) {
            long key = keys.nextLong();
            compared += key <= limit ? 1 : 0;
            shared += key <= limit && documents.contains(key) ? 1 : 0;
        }
        // A window can be all one story, and its subjects must still be able to join.
        double chance = Math.min(0.5, items() / (double) windowDocuments);
        return shared < 2 ? 0 : ((double) shared / compared - chance) / (1 - chance);
    }

    private long limit() {
        return members.get(0).sample().limit();
    }
}
