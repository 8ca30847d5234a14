package io.groundswell.connectors.format.bvgraph;

import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import it.unimi.dsi.io.InputBitStream;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.CompressionFlags;
import it.unimi.dsi.webgraph.LazyIntIterator;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/**
 * Decodes one list of successors after the other. It needs no offsets, and keeps only the last few lists, from which
 * later ones may copy.
 *
 * <p>It extends WebGraph's class to run that class's decoder on any stream. WebGraph's own iterator opens the file by its
 * name, and trusts every number in it.
 */
@SuppressWarnings("serial") // It is never serialised.
final class SuccessorDecoder extends BVGraph {
    private static final int BUFFER_BYTES = 1 << 16;

    private static final Map<String, Integer> CODES = Map.of(
            "DELTA", CompressionFlags.DELTA,
            "GAMMA", CompressionFlags.GAMMA,
            "GOLOMB", CompressionFlags.GOLOMB,
            "UNARY", CompressionFlags.UNARY,
            "ZETA", CompressionFlags.ZETA,
            "NIBBLE", CompressionFlags.NIBBLE);

    private final InputBitStream bits;

    /** The last lists, each at its node's number modulo the length of this array. */
    private final int[][] lists;

    private final int[] degrees;
    private int node = -1;
    private long arcsRead;

    SuccessorDecoder(BvGraph graph, InputStream content) {
        n = graph.nodes;
        m = graph.arcs;
        windowSize = graph.windowSize;
        minIntervalLength = graph.minIntervalLength;
        zetaK = graph.zetaK;
        for (String flag : graph.compressionFlags.split("\\|", -1)) {
            if (!flag.isBlank()) {
                setCode(flag.strip());
            }
        }
        bits = new InputBitStream(content, BUFFER_BYTES, false);
        lists = new int[windowSize + 1][0];
        degrees = new int[windowSize + 1];
    }

    /** Moves to the next node, and returns whether there is one. */
    boolean advance() throws IOException {
        if (node + 1 == n) {
            if (arcsRead != m) {
                throw damaged("it has " + arcsRead + " edges, and should have " + m);
            }
            return false;
        }
        node++;
        try {
            decodeList();
        } catch (UnreadableContent e) {
            throw e;
        } catch (RuntimeException e) {
            // WebGraph wraps the faults of the stream, and fails in many ways at numbers that make no sense.
            if (e.getCause() instanceof EOFException) {
                throw damaged("it ends at node " + node + " of " + n);
            }
            if (e.getCause() instanceof IOException fault) {
                throw fault;
            }
            throw impossibleList();
        }
        return true;
    }

    int node() {
        return node;
    }

    int degree() {
        return degrees[node % degrees.length];
    }

    /** The node's successors are the first {@link #degree} of these. */
    int[] list() {
        return lists[node % lists.length];
    }

    private void decodeList() {
        LazyIntIterator successors = successors(node, bits, lists, degrees);
        int degree = degree();
        if (degree < 0 || degree > n || degree > m - arcsRead) {
            throw impossibleList();
        }
        arcsRead += degree;
        if (list().length < degree) {
            lists[node % lists.length] = new int[degree];
        }
        int[] list = list();
        for (int i = 0; i < degree; i++) {
            list[i] = successors.nextInt();
            if (list[i] >= n || list[i] <= (i == 0 ? -1 : list[i - 1])) {
                throw impossibleList();
            }
        }
    }

    /** A flag such as {@code OUTDEGREES_DELTA} names a kind of number and its code. */
    private void setCode(String flag) {
        int split = flag.lastIndexOf('_');
        Integer code = CODES.get(flag.substring(split + 1));
        if (code == null || split < 0) {
            throw unknown(flag);
        }
        switch (flag.substring(0, split)) {
            case "OUTDEGREES" -> outdegreeCoding = code;
            case "BLOCKS" -> blockCoding = code;
            case "RESIDUALS" -> residualCoding = code;
            case "REFERENCES" -> referenceCoding = code;
            case "BLOCK_COUNT" -> blockCountCoding = code;
            case "OFFSETS" -> offsetCoding = code;
            default -> throw unknown(flag);
        }
    }

    private static UnreadableContent unknown(String flag) {
        return new UnreadableContent("the compression flag " + InvalidEvent.excerpt(flag)
                + " is not known: store the graph again with WebGraph's default codes");
    }

    private UnreadableContent impossibleList() {
        return damaged("the successors of node " + node + " cannot be decoded");
    }

    private static UnreadableContent damaged(String cause) {
        return new UnreadableContent(
                cause + ". The BVGraph is cut short or damaged, or its .properties file is that of another graph");
    }
}
