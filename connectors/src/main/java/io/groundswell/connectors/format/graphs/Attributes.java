package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.cells.Cells;
import java.util.Locale;

/** Picks a node's label, or an edge's weight and time, out of its attributes. The others are reported as ignored. */
final class Attributes {
    private final GraphParser.Listener listener;
    private String label = "";
    private String name = "";
    private String weight = "";
    private String value = "";
    private String time = "";

    Attributes(GraphParser.Listener listener) {
        this.listener = listener;
    }

    /** The attributes of an edge that starts with these as its defaults. */
    Attributes copyForEdge() {
        Attributes copy = new Attributes(listener);
        copy.weight = weight;
        copy.value = value;
        copy.time = time;
        return copy;
    }

    void ofNode(String key, String text) {
        switch (key.toLowerCase(Locale.ROOT)) {
            case "label" -> label = text.strip();
            case "name" -> name = text.strip();
            default -> listener.ignoredAttribute(key);
        }
    }

    void ofEdge(String key, String text) {
        switch (key.toLowerCase(Locale.ROOT)) {
            // igraph writes NaN for an edge without a weight.
            case "weight" -> weight = text.strip().equalsIgnoreCase("nan") ? "" : text.strip();
            case "value" -> {
                if (Cells.isNumber(text.strip())) {
                    value = text.strip();
                } else {
                    listener.ignoredAttribute(key);
                }
            }
            case "time", "timestamp", "ts", "date", "datetime", "created_at", "start" -> time = text.strip();
            default -> listener.ignoredAttribute(key);
        }
    }

    /** Reports the node. igraph calls the label "name". */
    void reportNode(String id) {
        if (!label.isEmpty() && !name.isEmpty() && !label.equals(name)) {
            listener.ignoredAttribute("name");
        }
        listener.node(id, label.isEmpty() ? name : label);
    }

    /** Reports the edge. Many GML files call the weight "value". */
    void reportEdge(String source, String target, GraphParser.Direction direction, long line) {
        if (!weight.isEmpty() && !value.isEmpty()) {
            listener.ignoredAttribute("value");
        }
        listener.edge(
                new GraphParser.WrittenEdge(source, target, direction, weight.isEmpty() ? value : weight, time, line));
    }
}
