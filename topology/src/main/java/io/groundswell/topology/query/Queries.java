package io.groundswell.topology.query;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Questions about the whole graph, whichever instance is asked. Safe for any thread.
 *
 * <p>Every method but {@link #status} throws {@link Unavailable} rather than give a partial answer, and {@link
 * IllegalArgumentException}, with a message for the user, on an argument out of range.
 */
public interface Queries {
    /** The most rows a question may ask for. */
    int MAX_LIMIT = 10_000;

    /** Always answers; the graph's figures are missing while state moves or is restored. */
    Status status();

    /** The highest nodes, ties by id. {@code hops} picks the hop for reach, and is the last one if null. */
    List<Node> top(Measure by, @Nullable Integer hops, @Nullable String type, int limit);

    Optional<NodeDetail> node(String id);

    /** Nodes whose id holds the text, ignoring case and accents; the highest reach first. */
    List<Node> search(String text, int limit);

    /** Every node, in no set order. A failure after the first node means that the export is incomplete. */
    void export(Consumer<Node> sink);

    /** The trends of the window holding {@code at}, or of the newest. */
    Trends trends(@Nullable Instant at, @Nullable String type, Direction direction, int limit);

    /** Alerts of the closed windows that overlap {@code [from, to)}, newest first. */
    List<Alert> alerts(@Nullable Instant from, @Nullable Instant to, int limit);

    /** Each node's moves in the kept windows that overlap {@code [from, to)}, oldest first. */
    Map<String, List<NodeDetail.Point>> histories(List<String> ids, @Nullable Instant from, @Nullable Instant to);

    /** For the window holding {@code at}, or the newest. Empty before the first event. */
    Optional<Explanation> why(String id, @Nullable Instant at);

    /** The highest rising nodes of a window, grouped by the documents they rose on. */
    List<Story> stories(@Nullable Instant at);

    /** The number of nodes of each of the commonest types. */
    Map<String, Long> types();

    /** The kept windows, oldest first, the open one last. Windows in which nothing happened may be missing. */
    List<WindowSummary> windows();

    /** The detections whose witnesses are all still neighbours, newest first. */
    List<Detection> neighbourhoods(int limit);

    /** Figures of the whole graph by name: {@code nodes}, {@code edges}, {@code cover} and each analysis. */
    Map<String, Object> graph();

    List<ShardSize> shards();

    List<Store> stores();

    /** One decoded entry; empty if the store or the key is unknown. */
    Optional<Map<String, Object>> storeEntry(String store, String key);
}
