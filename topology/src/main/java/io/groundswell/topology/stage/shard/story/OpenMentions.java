package io.groundswell.topology.stage.shard.story;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.DocumentMentions;
import io.groundswell.algorithms.story.Mention;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.store.Journal;
import io.groundswell.topology.transport.MentionUpdate;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The open window's documents, each with those of this shard's subjects that it brought up in the window. A document that is deleted in the
 * same window leaves no trace.
 *
 * <p>The journal holds each {@link MentionUpdate} as it came. Headlines are not kept in memory, since few are ever needed.
 */
final class OpenMentions {
    private final Journal journal;
    private final UnaryOperator<NodeId> shared;
    private final ByteWriter entry = new ByteWriter();
    private Map<NodeId, DocumentMentions> documents = new Object2ObjectOpenHashMap<>();
    private Set<NodeId> counted = new ObjectOpenHashSet<>();
    private MentionForms forms;
    private @Nullable MentionCounts counts;

    /** {@code shared} returns the graph's own instance of an id, so that no second copy is held. */
    OpenMentions(Journal journal, UnaryOperator<NodeId> shared) {
        this.journal = journal;
        this.shared = shared;
        this.forms = new MentionForms(shared);
        journal.replay(in -> keep(MentionUpdate.read(in)));
    }

    void apply(MentionUpdate update) {
        update.write(entry.clear());
        journal.append(entry, 0);
        keep(update);
    }

    /** The mentions as they are now. Later changes do not show in the result. */
    MentionCounts counts() {
        if (counts == null) {
            counts = new MentionCounts(new ArrayList<>(documents.values()), counted.size());
        }
        return counts;
    }

    Optional<String> label(NodeId term) {
        return forms.label(term);
    }

    /** The latest headlines of some documents, by id. It reads the whole window's journal. */
    Map<String, Headline> headlines(Set<String> ids) {
        Map<String, Headline> found = new HashMap<>();
        journal.save();
        journal.replay(in -> {
            Headline headline = MentionUpdate.read(in).headline();
            if (ids.contains(headline.id())) {
                found.put(headline.id(), headline);
            }
        });
        return found;
    }

    /** Starts the next window. */
    void clear() {
        documents = new Object2ObjectOpenHashMap<>();
        counted = new ObjectOpenHashSet<>();
        forms = new MentionForms(shared);
        counts = null;
        journal.endSnapshot(journal.beginSnapshot());
    }

    void save() {
        journal.save();
    }

    boolean compact() {
        return journal.trim();
    }

    private void keep(MentionUpdate update) {
        NodeId document = shared.apply(update.document());
        DocumentMentions before = documents.remove(document);
        Set<NodeId> inWindow = before == null
                ? Set.of()
                : before.mentions().stream().map(Mention::subject).collect(Collectors.toSet());
        List<Mention> mentions = forms.intern(update.mentions().stream()
                .filter(mention ->
                        !update.earlier().contains(mention.subject()) || inWindow.contains(mention.subject()))
                .toList());
        if (!mentions.isEmpty()) {
            documents.put(document, new DocumentMentions(document, update.signature(), mentions));
        }
        if (update.count() == MentionUpdate.Count.YES) {
            counted.add(document);
        } else if (update.count() == MentionUpdate.Count.NO) {
            counted.remove(document);
        }
        counts = null;
    }
}
