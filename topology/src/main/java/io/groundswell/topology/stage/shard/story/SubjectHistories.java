package io.groundswell.topology.stage.shard.story;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.Spelling;
import io.groundswell.algorithms.story.SubjectHistory;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.store.Journal;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The past of each of a shard's subjects, and with it each term's spelling. Any thread may read it. The journal's entries are:
 *
 * <pre>subject | learnt | items | squares | windows | last | label | votes</pre>
 */
final class SubjectHistories {
    private static final int SNAPSHOT_SLICE = 5000;

    private final Journal journal;
    private final Map<NodeId, SubjectHistory> bySubject = new ConcurrentHashMap<>();
    private final ByteWriter entry = new ByteWriter();
    private @Nullable Snapshot snapshot;

    private record Snapshot(Journal.SnapshotStart start, Iterator<Map.Entry<NodeId, SubjectHistory>> rest) {}

    /** {@code shared} returns the graph's own instance of an id, so that no second copy is held. */
    SubjectHistories(Journal journal, UnaryOperator<NodeId> shared) {
        this.journal = journal;
        journal.replay(in -> bySubject.put(shared.apply(in.node()), read(in)));
    }

    SubjectHistory of(NodeId subject) {
        return bySubject.getOrDefault(subject, SubjectHistory.NONE);
    }

    void put(NodeId subject, SubjectHistory history) {
        bySubject.put(subject, history);
        // A first entry counts as outdating one too. Only a snapshot drops subjects, so one must come even if none is
        // ever named twice.
        log(subject, history, 1);
    }

    void save() {
        journal.save();
    }

    /** Does a bounded piece of keeping the journal short, and tells whether there was any. It drops the subjects that are not needed. */
    boolean compact(BiPredicate<NodeId, SubjectHistory> needed) {
        if (snapshot == null && journal.wantsSnapshot()) {
            snapshot =
                    new Snapshot(journal.beginSnapshot(), bySubject.entrySet().iterator());
        }
        if (snapshot == null) {
            return journal.trim();
        }
        for (int left = SNAPSHOT_SLICE; left > 0 && snapshot.rest.hasNext(); left--) {
            NodeId subject = snapshot.rest.next().getKey();
            if (needed.test(subject, of(subject))) {
                log(subject, of(subject), 0);
            } else {
                snapshot.rest.remove();
            }
        }
        if (!snapshot.rest.hasNext()) {
            journal.endSnapshot(snapshot.start);
            snapshot = null;
        }
        return true;
    }

    private void log(NodeId subject, SubjectHistory history, int outdates) {
        entry.clear().node(subject).number(history.learnt());
        entry.number(Float.floatToIntBits(history.items()))
                .number(Float.floatToIntBits(history.squares()))
                .number(Float.floatToIntBits(history.windows()));
        Spelling spelling = history.spelling();
        entry.number(history.last())
                .text(spelling == null ? null : spelling.label())
                .number(spelling == null ? 0 : spelling.votes());
        journal.append(entry, outdates);
    }

    private static SubjectHistory read(ByteReader in) {
        return new SubjectHistory(
                in.number(),
                Float.intBitsToFloat(in.integer()),
                Float.intBitsToFloat(in.integer()),
                Float.intBitsToFloat(in.integer()),
                in.integer(),
                readSpelling(in));
    }

    private static @Nullable Spelling readSpelling(ByteReader in) {
        String label = in.optionalText();
        int votes = in.integer();
        return label == null ? null : new Spelling(label, votes);
    }
}
