package io.groundswell.topology.stage.shard.story;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.DocumentMentions;
import io.groundswell.algorithms.story.MentionTotals;
import io.groundswell.algorithms.story.SubjectCount;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A shard's mentions of one window at one moment. They are counted when first needed, which may be on any thread and without a lock. */
final class MentionCounts {
    private final List<DocumentMentions> documents;
    private final int counted;
    private volatile @Nullable Map<NodeId, SubjectCount> bySubject;

    /** {@code counted} is this shard's share of the window's documents. */
    MentionCounts(List<DocumentMentions> documents, int counted) {
        this.documents = documents;
        this.counted = counted;
    }

    /** Two threads may both count, so that the stream thread never waits for a query. They get the same result. */
    Map<NodeId, SubjectCount> bySubject() {
        Map<NodeId, SubjectCount> known = bySubject;
        if (known == null) {
            known = SubjectCount.of(documents);
            bySubject = known;
        }
        return known;
    }

    MentionTotals totals() {
        return MentionTotals.of(counted, bySubject().values());
    }
}
