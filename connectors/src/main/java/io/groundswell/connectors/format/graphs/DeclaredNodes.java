package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.event.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The nodes of one file. It counts the isolated ones, and decides whether nodes are named by id or by label. Labels are used if all ids are mere numbers and every node has a label of its own.
 */
final class DeclaredNodes {
    /** Tools number their nodes 7 or n7. yEd writes n7::n2 for a node in a group. */
    private static final Pattern NUMBERED = Pattern.compile("n?-?\\d++(?:::n\\d++){0,40}+");

    /** The heap that one entry takes, apart from its characters. */
    private static final int ENTRY_BYTES = 100;

    private final long budget = Runtime.getRuntime().maxMemory() / 4;
    private final Map<String, String> labels = new HashMap<>();
    private final Set<String> linked = new HashSet<>();
    private long bytes;
    private long declared;
    private boolean numbered = true;
    private boolean labelled;
    private boolean labelledLate;

    void node(String id, String label) {
        numbered = numbered && NUMBERED.matcher(id).matches();
        labelled |= !label.isEmpty() && !label.equals(id);
        labelledLate |= !label.isEmpty() && linked.contains(id);
        if (!full() && (!label.isEmpty() || !labels.containsKey(id))) {
            String kept = numbered ? label : "";
            if (!kept.equals(labels.put(id, kept))) {
                bytes += ENTRY_BYTES + 2L * (id.length() + kept.length());
            }
        }
    }

    void endOfEdge(String id) {
        if (!full() && !id.isEmpty() && linked.add(id)) {
            numbered = numbered && NUMBERED.matcher(id).matches();
            bytes += ENTRY_BYTES + 2L * id.length();
        }
    }

    void declare(long count) {
        declared = count;
    }

    /** Why the labels cannot name the nodes, or empty if they can. */
    Optional<String> objectionToLabels() {
        if (!numbered || !labelled) {
            return Optional.of(labelled ? " and not by their labels" : "");
        }
        if (full()) {
            // Falling back to the ids would make the nodes' names depend on the size of the heap.
            throw new UnreadableContent(
                    "the labels of its nodes do not fit in memory: give Java more, as in JAVA_OPTS=-Xmx8g, or export the graph as an edge list");
        }
        Set<String> seen = new HashSet<>();
        for (String id : linked) {
            String label = usable(labels.getOrDefault(id, ""));
            if (label.isEmpty()) {
                return Optional.of(", since node " + InvalidEvent.excerpt(id) + " has no usable label");
            }
            if (!seen.add(label)) {
                return Optional.of(", since the label " + InvalidEvent.excerpt(label) + " is not unique");
            }
        }
        return Optional.empty();
    }

    /** The labels that a reader must know in advance. There are none if each label comes before its node's edges. */
    Map<String, String> labelsNeededInAdvance() {
        return labelledLate ? labels : Map.of();
    }

    /** The isolated nodes in words, or empty if there are none. */
    Optional<String> isolated() {
        if (full()) {
            return Optional.of("any isolated nodes");
        }
        long listed =
                labels.keySet().stream().filter(id -> !linked.contains(id)).count();
        long count = Math.max(listed, declared - linked.size());
        return count == 0 ? Optional.empty() : Optional.of(count + (count == 1 ? " isolated node" : " isolated nodes"));
    }

    private boolean full() {
        return bytes > budget;
    }

    /** The label as a node id in normal form, or the empty text if it cannot be one. */
    private static String usable(String label) {
        try {
            return label.length() > Limits.ID_LENGTH ? "" : Names.normalise(label);
        } catch (InvalidEvent unusable) {
            return "";
        }
    }
}
