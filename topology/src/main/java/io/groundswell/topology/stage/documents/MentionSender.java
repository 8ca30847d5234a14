package io.groundswell.topology.stage.documents;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.Mention;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.transport.MentionUpdate;
import io.groundswell.topology.transport.Outbox;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Tells each shard which of that shard's subjects a document names. Stories are made from these mentions. */
record MentionSender(Outbox outbox, int shards) {
    /** Either version may be missing, but not both. */
    void replace(@Nullable AnalysedDocument before, @Nullable AnalysedDocument after) {
        List<Mention> old = before == null ? List.of() : before.mentions();
        List<Mention> now = after == null ? List.of() : after.mentions();
        if (old.isEmpty() && now.isEmpty()) {
            return;
        }
        AnalysedDocument latest = requireNonNull(after == null ? before : after);
        Headline headline = MentionUpdate.headline(latest.document());
        // Its own partition counts the document, since that is the same for every version.
        int counting = DocumentStore.partition(headline.id(), shards);
        Map<Integer, List<Mention>> byShard = new TreeMap<>(Map.of(counting, new ArrayList<>()));
        Set<NodeId> earlier = new HashSet<>();
        for (Mention mention : old) {
            earlier.add(mention.subject());
            byShard.putIfAbsent(mention.subject().shard(shards), new ArrayList<>());
        }
        for (Mention mention : now) {
            byShard.computeIfAbsent(mention.subject().shard(shards), any -> new ArrayList<>())
                    .add(mention);
        }
        MentionUpdate.Count count = now.isEmpty()
                ? MentionUpdate.Count.NO
                : now.stream().allMatch(mention -> earlier.contains(mention.subject()))
                        ? MentionUpdate.Count.AS_BEFORE
                        : MentionUpdate.Count.YES;
        byShard.forEach((shard, own) -> new MentionUpdate(
                        headline, latest.signature(), own, earlier, shard == counting ? count : MentionUpdate.Count.NO)
                .writeEntry(outbox.entry(shard)));
    }
}
