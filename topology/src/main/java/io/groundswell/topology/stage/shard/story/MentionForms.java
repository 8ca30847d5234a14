package io.groundswell.topology.stage.shard.story;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.story.Mention;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** By subject, the different ways in which it was named in one window. Documents share these objects. */
final class MentionForms {
    /** Until its first window closes, a term has the least of its labels in this order, whichever came first. */
    private static final Comparator<Mention> BEST_LABEL = Comparator.comparing((Mention mention) -> !mention.cased())
            .thenComparing(mention -> requireNonNull(mention.label()));

    /** Further forms of one subject are not shared, so that the search for one stays short. */
    private static final int MOST_FORMS = 32;

    private final UnaryOperator<NodeId> shared;
    private final NodeTable subjects = new NodeTable();
    private final List<Mention[]> forms = new ArrayList<>();

    @SuppressWarnings("UnusedVariable") // Storing the sum keeps the JIT from dropping the loads.
    private long prefetched;

    /** {@code shared} returns the graph's own instance of an id, so that no second copy is held. */
    MentionForms(UnaryOperator<NodeId> shared) {
        this.shared = shared;
    }

    /** Returns equal mentions, as the objects that other documents have too. */
    List<Mention> intern(List<Mention> mentions) {
        prefetch(mentions);
        Mention[] interned = new Mention[mentions.size()];
        for (int i = 0; i < interned.length; i++) {
            interned[i] = intern(mentions.get(i));
        }
        return List.of(interned);
    }

    Optional<String> label(NodeId term) {
        int subject = subjects.find(term);
        return subject == NodeTable.NONE
                ? Optional.empty()
                : Arrays.stream(forms.get(subject))
                        .filter(form -> form.label() != null)
                        .min(BEST_LABEL)
                        .map(Mention::label);
    }

    private void prefetch(List<Mention> mentions) {
        int[] likely = subjects.prefetch(mentions.stream().map(Mention::subject).toList());
        long read = 0;
        for (int subject : likely) {
            read += subject == NodeTable.NONE ? 0 : forms.get(subject).length;
        }
        for (int subject : likely) {
            read += subject == NodeTable.NONE ? 0 : Boolean.hashCode(forms.get(subject)[0].cased());
        }
        prefetched += read;
    }

    private Mention intern(Mention mention) {
        int subject = subjects.find(mention.subject());
        if (subject == NodeTable.NONE) {
            subject = subjects.intern(shared.apply(mention.subject()));
            forms.add(new Mention[0]);
        }
        for (Mention form : forms.get(subject)) {
            if (form.cased() == mention.cased()
                    && form.prominent() == mention.prominent()
                    && Objects.equals(form.label(), mention.label())) {
                return form;
            }
        }
        Mention form = new Mention(subjects.id(subject), mention.label(), mention.cased(), mention.prominent());
        List<Mention> known = new ArrayList<>(Arrays.asList(forms.get(subject)));
        known.add(form);
        if (known.size() > MOST_FORMS) {
            known.remove(Collections.max(known, BEST_LABEL));
        }
        forms.set(subject, known.toArray(new Mention[0]));
        return form;
    }
}
