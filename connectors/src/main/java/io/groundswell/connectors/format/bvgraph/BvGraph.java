package io.groundswell.connectors.format.bvgraph;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import java.io.InputStream;
import java.util.List;
import java.util.Properties;

/**
 * A graph in the format of Boldi and Vigna ("The WebGraph framework I", 2004), as its {@code .properties} file describes
 * it. The content to read is the {@code .graph} file. A node's id is its number.
 */
public final class BvGraph implements Dialect {
    /** The second class writes the same format, and allows more nodes. */
    private static final List<String> CLASSES =
            List.of("it.unimi.dsi.webgraph.BVGraph", "it.unimi.dsi.big.webgraph.BVGraph");

    private static final String CLASS_KEY = "graphclass";

    /** The usual window is 7 lists. The limit keeps a damaged number from filling the heap. */
    private static final int MAX_WINDOW = 1 << 16;

    final int nodes;
    final long arcs;
    final int windowSize;
    final int minIntervalLength;
    final int zetaK;
    final String compressionFlags;

    /** Throws {@link UnreadableContent} if the properties are incomplete, or are of another graph class or version. */
    public BvGraph(Properties properties) {
        String graphClass = properties.getProperty(CLASS_KEY, "").strip().replaceFirst("^class ", "");
        if (!CLASSES.contains(graphClass)) {
            throw new UnreadableContent("its graphclass is " + InvalidEvent.printable(graphClass, 100)
                    + ", and only BVGraph is read: convert it with WebGraph, as in"
                    + " java it.unimi.dsi.webgraph.BVGraph -o SOURCE DESTINATION");
        }
        long version = number(properties, "version", Integer.MAX_VALUE);
        if (version != 0) {
            throw new UnreadableContent("this is version " + version + " of BVGraph, and only version 0 is read:"
                    + " write its arcs as text with the tool that made it");
        }
        if (!properties.getProperty("endianness", "big").strip().equals("big")) {
            throw new UnreadableContent("only big-endian graphs are read: convert it with the tool that made it");
        }
        nodes = (int) number(properties, "nodes", Integer.MAX_VALUE);
        arcs = number(properties, "arcs", Long.MAX_VALUE);
        windowSize = (int) number(properties, "windowsize", MAX_WINDOW);
        minIntervalLength = (int) number(properties, "minintervallength", Integer.MAX_VALUE);
        zetaK = properties.containsKey("zetak") ? (int) number(properties, "zetak", Integer.SIZE) : 3;
        compressionFlags = properties.getProperty("compressionflags", "");
        // Making a decoder checks the flags now, while a fault is still reported against the properties file.
        SuccessorDecoder unused = new SuccessorDecoder(this, InputStream.nullInputStream());
    }

    /** Whether the properties describe one of WebGraph's graphs, of whatever class. */
    public static boolean namesGraphClass(Properties properties) {
        return properties.containsKey(CLASS_KEY);
    }

    @Override
    public String description() {
        return "BVGraph of " + nodes + " nodes and " + arcs
                + " edges, directed, without times, nodes named by their numbers";
    }

    @Override
    public boolean readsStreams() {
        return false;
    }

    @Override
    public EventReader open(InputStream content) {
        return new BvGraphReader(new SuccessorDecoder(this, content));
    }

    private static long number(Properties properties, String key, long max) {
        String text = properties.getProperty(key);
        if (text == null) {
            throw new UnreadableContent("it has no line " + key + "=, so it is cut short or damaged");
        }
        long number = text.strip().matches("\\d{1,18}") ? Long.parseLong(text.strip()) : -1;
        if (number < 0 || number > max) {
            throw new UnreadableContent(
                    key + " must be a number from 0 to " + max + ", and is " + InvalidEvent.excerpt(text));
        }
        return number;
    }
}
