package io.groundswell.connectors.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.connectors.format.text.UnreadableContent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names in a graph's list of nodes, in their order, for links that give their ends as positions in that list. */
final class NodeNames {
    /** A node is named by the first of these that it has. */
    static final List<String> KEYS = List.of("id", "key", "name", "label");

    /** The heap that the names may take, which is enough for about a million. */
    private static final long MOST_BYTES = 64 << 20;

    private static final int BYTES_PER_NAME = 56;

    private final List<String> names = new ArrayList<>();
    private long bytes;
    private boolean hasIds;

    static boolean isListKey(@Nullable String key) {
        return "nodes".equals(key) || "vertices".equals(key);
    }

    /** A node's name, or empty if it has none. A text or a number is its own name. */
    static Optional<String> of(JsonNode node) {
        return Stream.concat(Stream.of(node), KEYS.stream().map(node::path))
                .filter(value -> value.isTextual() || value.isNumber())
                .findFirst()
                .map(JsonNode::asText);
    }

    void add(JsonNode node) {
        hasIds |= node.isNumber()
                || node.has("id")
                || node.has("key")
                || node.path("data").has("id");
        if (isWhole()) {
            String name = of(node).or(() -> of(node.path("data"))).orElse(String.valueOf(names.size()));
            names.add(name);
            bytes += BYTES_PER_NAME + name.length();
        }
    }

    /**
     * The names, if these ends are positions in the list and not ids. Otherwise the result is empty. Ends are positions
     * if all are whole numbers, and either the nodes have no ids or some end is no node's id.
     */
    List<String> ifPositions(List<JsonNode> ends) {
        if (names.isEmpty() || !ends.stream().allMatch(JsonNode::isIntegralNumber)) {
            return List.of();
        }
        Set<String> unknown = ends.stream().map(JsonNode::asText).collect(Collectors.toCollection(HashSet::new));
        names.forEach(unknown::remove);
        boolean numbered = hasIds && names.stream().allMatch(name -> name.matches("-?\\d+"));
        boolean outside = ends.stream().anyMatch(end -> end.asLong() < 0 || end.asLong() >= names.size());
        if ((hasIds && unknown.isEmpty()) || (numbered && (outside || !isWhole()))) {
            return List.of();
        }
        if (!isWhole()) {
            throw new UnreadableContent(
                    "the links give their ends as positions in a list of nodes that is too long to hold:"
                            + " write the nodes' ids into the links, or save the graph as an edge list");
        }
        // Two nodes may have one name. Each then gets its position as well, so that they stay two nodes.
        Set<String> seen = new HashSet<>();
        Set<String> repeated = names.stream().filter(name -> !seen.add(name)).collect(Collectors.toSet());
        return IntStream.range(0, names.size())
                .mapToObj(at -> repeated.contains(names.get(at)) ? names.get(at) + " #" + at : names.get(at))
                .toList();
    }

    private boolean isWhole() {
        return bytes < MOST_BYTES;
    }
}
