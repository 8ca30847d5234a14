package io.groundswell.topology.query.explain;

import static java.util.Objects.requireNonNull;

import io.groundswell.topology.query.documents.DocumentQueries;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.result.EdgeChange;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions about why nodes moved. */
public final class ExplainQueries {
    private static final int DEEPEST = 3;
    private static final int NODES_PER_HOP = 400;
    private static final int SUCCESSORS = 200;
    private static final int CAUSES_PER_HOP = 24;

    private final Settings settings;
    private final Partitions partitions;
    private final DocumentQueries documents;

    public ExplainQueries(Settings settings, Partitions partitions, DocumentQueries documents) {
        this.settings = settings;
        this.partitions = partitions;
        this.documents = documents;
    }

    /** Why a node moved in the window that holds {@code at}, or in the newest. Empty before the first event. */
    public Optional<Explanation> why(String id, @Nullable Instant at) {
        long open = partitions.totals().window();
        long window = at == null ? open : settings.windows().of(at.getEpochSecond());
        return open == Windows.NONE ? Optional.empty() : Optional.of(explain(id, window, window < open));
    }

    /**
     * Walks out from a node, hop by hop, and collects the edges that each node on the way gained or lost in the window. The walk follows
     * both the edges that changed in that window and the edges that exist now.
     */
    private Explanation explain(String id, long window, boolean closed) {
        List<Explanation.Cause> causes = new ArrayList<>();
        Set<String> seen = new HashSet<>(Set.of(id));
        Map<String, List<String>> paths = Map.of(id, List.of(id));
        boolean complete = settings.reach().hops() <= DEEPEST;
        for (int hop = 1; hop <= Math.min(DEEPEST, settings.reach().hops()) && !paths.isEmpty(); hop++) {
            Map<String, Surroundings> around = Surroundings.of(partitions, paths.keySet(), window, SUCCESSORS);
            Map<String, List<String>> next = new LinkedHashMap<>();
            List<Explanation.Cause> found = new ArrayList<>();
            for (Map.Entry<String, List<String>> path : paths.entrySet()) {
                Surroundings here = requireNonNull(around.get(path.getKey()));
                here.changes().stream()
                        .filter(change -> !path.getValue().contains(change.target()))
                        .forEach(change ->
                                found.add(new Explanation.Cause(path.getValue(), change.target(), change.added())));
                Stream.concat(here.changes().stream().map(EdgeChange::target), here.successors().stream())
                        .filter(target -> next.size() < NODES_PER_HOP && seen.add(target))
                        .forEach(target -> next.put(
                                target,
                                Stream.concat(path.getValue().stream(), Stream.of(target))
                                        .toList()));
                complete &= here.complete();
            }
            complete &= found.size() <= CAUSES_PER_HOP && next.size() < NODES_PER_HOP;
            causes.addAll(found.subList(0, Math.min(CAUSES_PER_HOP, found.size())));
            paths = next;
        }
        return new Explanation(
                Window.of(settings.windows(), window, closed),
                causes,
                documents.headlines(causes.stream().map(Explanation.Cause::target)),
                complete);
    }
}
