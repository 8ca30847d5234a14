package io.groundswell.dashboard.table;

import io.groundswell.topology.query.nodes.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A node as a row, with a column for each hop. A new column goes last, so that the others keep their places. */
public final class NodeColumns {
    private NodeColumns() {}

    public static List<String> names(int hops) {
        List<String> names = new ArrayList<>(List.of("id", "type", "degree"));
        IntStream.rangeClosed(1, hops).forEach(hop -> names.add("reach" + hop));
        Collections.addAll(names, "low", "high", "exact", "harmonic", "inCover", "label");
        return names;
    }

    public static List<Object> cells(Node node) {
        List<Object> cells = new ArrayList<>(List.of(node.id(), node.type(), node.degree()));
        cells.addAll(node.reach());
        Collections.addAll(cells, node.low(), node.high(), node.exact(), node.harmonic(), node.inCover(), node.label());
        return cells;
    }
}
