package io.groundswell.connectors.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.serdes.event.InvalidEvent;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A graph as a list of nodes and a list of links, as D3, NetworkX and Cytoscape write it.
 *
 * @param names the nodes' names if the links give positions in the list of nodes, and otherwise empty
 */
record NodeLink(boolean undirected, List<String> names) {
    private static final List<String> ENDS = List.of("source", "target");
    private static final List<String> OTHER_ENDS = List.of("from", "to");

    /** Whether the records at the path are edges, with a list of nodes beside them or nodes among them. */
    static boolean isAt(RecordPath path, List<JsonNode> roots) {
        List<JsonNode> records = path.records(roots);
        return records.stream().anyMatch(Likeness::isEdge)
                && (owners(path, roots).anyMatch(owner -> owner.has("nodes") || owner.has("vertices"))
                        || (path.lastKey().equals("data") && records.stream().anyMatch(NodeLink::isNode)));
    }

    static NodeLink of(RecordPath path, Outline outline) {
        boolean undirected = owners(path, outline.values().subList(0, 1))
                .anyMatch(owner -> owner.path("directed").asText().equals("false")
                        || owner.path("options").path("type").asText().equals("undirected"));
        List<JsonNode> ends = path.records(outline.values()).stream()
                .flatMap(link -> Stream.concat(ENDS.stream(), OTHER_ENDS.stream())
                        .filter(link::has)
                        .map(link::path))
                .toList();
        return new NodeLink(undirected, outline.nodes().ifPositions(ends));
    }

    /** The objects that the path leads through. */
    private static Stream<JsonNode> owners(RecordPath path, List<JsonNode> roots) {
        return IntStream.range(0, path.steps().size())
                .boxed()
                .flatMap(length -> path.start(length).records(roots).stream());
    }

    private static boolean isNode(JsonNode element) {
        return element.has("id")
                && Stream.of("source", "target", "from", "to", "src", "dst").noneMatch(element::has);
    }

    String description() {
        return ", the links of a graph" + (names.isEmpty() ? "" : " that name nodes by position")
                + (undirected ? ", declared undirected" : "");
    }

    /** The link with its ends as names, or null if the element is a node. D3's {@code value} becomes the weight. */
    @Nullable
    JsonNode edge(JsonNode element) {
        if (!(element instanceof ObjectNode link)) {
            return element;
        }
        if (isNode(link)) {
            return null;
        }
        for (int side = 0; side < ENDS.size(); side++) {
            String key = ENDS.get(side);
            JsonNode end = link.has(key) ? link.get(key) : link.remove(OTHER_ENDS.get(side));
            if (end != null) {
                link.put(key, name(key, end));
            }
        }
        if (!link.has("weight") && link.path("value").isNumber()) {
            link.set("weight", link.remove("value"));
        }
        return link;
    }

    private String name(String key, JsonNode end) {
        if (names.isEmpty() || !end.isIntegralNumber()) {
            // NetworkX writes a node that is a tuple as a list.
            return end.isArray()
                    ? end.toString()
                    : NodeNames.of(end).orElseThrow(() -> new InvalidEvent(key + ": names no node"));
        }
        if (!end.canConvertToInt() || end.intValue() < 0 || end.intValue() >= names.size()) {
            throw new InvalidEvent(key + ": " + InvalidEvent.excerpt(end.asText()) + " is no position in the list of "
                    + names.size() + " nodes");
        }
        return names.get(end.intValue());
    }
}
