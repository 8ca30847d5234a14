package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import java.io.IOException;
import java.io.InputStream;

/**
 * Reads one graph file piece by piece, and tells a listener what it finds.
 *
 * <p>JGraphT has importers for most of these formats, and they are not used. They push a whole file through callbacks in one call, where an {@link EventReader} must be pulled. They give no line for an edge, and no direction for the edges of a mixed file. Those for GML and DOT build a parse tree of the whole file by recursion, so the input would decide how much heap and stack are needed.
 */
interface GraphParser {
    /** Makes the parser for one reading of a file. */
    @FunctionalInterface
    interface Factory {
        GraphParser open(InputStream content, Listener listener) throws IOException;
    }

    /** What an edge itself says of its direction. */
    enum Direction {
        DIRECTED,
        UNDIRECTED,
        /** The edge has the direction that the file declares, which may be further down. */
        AS_THE_FILE;

        static Direction of(boolean directed) {
            return directed ? DIRECTED : UNDIRECTED;
        }
    }

    /** An edge as the file spells it. What the file leaves out is the empty text. */
    record WrittenEdge(String source, String target, Direction direction, String weight, String time, long line) {}

    /** Takes the parts of a graph in file order. */
    interface Listener {
        /** A node can be reported more than once. Its label is empty if it has none. */
        void node(String id, String label);

        void edge(WrittenEdge edge);

        /** A graph starts here. */
        default void graph(long line) {}

        /** The direction of the edges that have none of their own. They are undirected unless this is called. */
        default void direction(boolean directed) {}

        /** The number of nodes, in a format that need not list them. */
        default void nodeCount(long count) {}

        default void ignoredAttribute(String name) {}

        /** Something else that is not read, as a plural such as "hyperedges". */
        default void ignored(String things) {}
    }

    /**
     * Reads the next piece, and returns false if the file has ended.
     *
     * @throws InvalidEvent for one bad line; the next call goes on behind it
     * @throws UnreadableContent if the rest cannot be read
     */
    boolean advance() throws IOException;

    /** The line that the parser has reached. */
    long line();
}
