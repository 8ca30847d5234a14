package io.groundswell.connectors.format.workbook;

import io.groundswell.connectors.format.cells.Column;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells a graph's table of edges from its table of nodes. Graph tools export the two side by side, as sheets or as
 * files, and a table of nodes that is read as an edge list would link each id to its label.
 */
public final class TableRoles {
    private static final Pattern EDGES = word("edges?|edge_?list|links|relationships|rels|ties|arcs");
    private static final Pattern NODES = word("nodes?|node_?list|vertices|vertex|node_?labels|labels|features"
            + "|(ego)?feat|featnames|attributes|circles|communities|gprops");
    private static final Pattern ID = Pattern.compile("(?i)(node|vertex)?[_ ]?id|.*:ID(\\(.*\\))?|node|vertex");
    private static final Pattern OTHER_END = Pattern.compile("(?i).*([_ ]id|node|vertex|neighbou?r|parent)\\d*");
    private static final Pattern DOCUMENT_FIELD = Pattern.compile(
            "(?i)title|headline|text|body|content|summary|abstract|description|concept|\\btag|topic|keyword|categor|\\bentit");

    private TableRoles() {}

    private static Pattern word(String words) {
        return Pattern.compile("(?i)(?<![a-z])(" + words + ")(?![a-z])");
    }

    /** Whether the name of the file or sheet, or else its header, says that it holds edges. */
    public static boolean holdsEdges(String name, List<String> header) {
        return EDGES.matcher(name).find() || Column.namesBothEnds(header);
    }

    /**
     * Whether the name says that the table holds nodes, or else the header does. Such a header starts with an id, and
     * names neither a second node nor a field of a document.
     */
    public static boolean holdsNodes(String name, List<String> header) {
        if (holdsEdges(name, header)) {
            return false;
        }
        return NODES.matcher(name).find()
                || (header.size() > 1
                        && ID.matcher(header.get(0)).matches()
                        && !OTHER_END.matcher(header.get(1)).matches()
                        && header.stream()
                                .noneMatch(cell -> DOCUMENT_FIELD.matcher(cell).find()));
    }
}
