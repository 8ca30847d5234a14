package io.groundswell.app.analyze;

import io.groundswell.algorithms.graph.EdgeBuffer;
import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.oneshot.OneShotReach;
import io.groundswell.connectors.format.PlainEdgeSink;
import io.groundswell.connectors.input.EventSink;
import io.groundswell.connectors.input.Place;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.settings.GraphSettings;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes the events of a graph whose single changes nobody listens to. While they only insert edges, it collects them,
 * so that their reach can be computed, or a {@link FileGraph} be built, in one step. At the first other event it hands
 * them to that graph one by one instead, and from then on passes everything through.
 */
final class BulkLoader implements EventSink, PlainEdgeSink {
    /** Repeated edges take room in the buffer and none in the graph, so the buffer may fill only an eighth of the heap. */
    static final int BUFFER_LIMIT =
            (int) Math.min(EdgeBuffer.MAX_SIZE, Runtime.getRuntime().maxMemory() / 64);

    private final Supplier<FileGraph> factory;
    private final GraphSettings settings;
    private final int limit;
    private @Nullable EdgeBuffer buffer = new EdgeBuffer();
    private @Nullable FileGraph graph;

    /** At most {@code limit} edges are collected. The graph is made only once it is needed. */
    BulkLoader(Supplier<FileGraph> factory, GraphSettings settings, int limit) {
        this.factory = factory;
        this.settings = settings;
        this.limit = limit;
    }

    @Override
    public void accept(Event event, Place place) {
        if (buffer != null && buffer.size() < limit && event instanceof Edge edge && edge.op() == Op.INSERT) {
            byte[] ends = edge.source().concat(edge.target()).getBytes(StandardCharsets.UTF_8);
            int split = edge.source().getBytes(StandardCharsets.UTF_8).length;
            collect(buffer, ends, 0, split, split, ends.length);
        } else {
            stopCollecting();
            graph().accept(event, place);
        }
    }

    @Override
    public void insert(byte[] bytes, int sourceStart, int sourceEnd, int targetStart, int targetEnd) {
        if (buffer != null && buffer.size() < limit) {
            collect(buffer, bytes, sourceStart, sourceEnd, targetStart, targetEnd);
        } else {
            stopCollecting();
            graph().events
                    .insert(
                            NodeId.fromUtf8(bytes, sourceStart, sourceEnd - sourceStart),
                            NodeId.fromUtf8(bytes, targetStart, targetEnd - targetStart));
        }
    }

    boolean undirected() {
        return settings.undirected();
    }

    /** The reach of the collected edges, computed without the graph. It is empty if not every event was collected. */
    Optional<OneShotReach> reach(ReachOptions options) {
        return Optional.ofNullable(buffer).map(edges -> new OneShotReach(edges, undirected(), options));
    }

    /** Returns the graph, which must be given no further events. */
    FileGraph finish() {
        if (buffer != null) {
            graph().load(buffer);
            buffer = null;
        }
        return graph();
    }

    /** The buffer holds each edge the way in which it is followed. */
    private void collect(EdgeBuffer into, byte[] bytes, int fromStart, int fromEnd, int toStart, int toEnd) {
        if (settings.reversed()) {
            into.add(bytes, toStart, toEnd, fromStart, fromEnd);
        } else {
            into.add(bytes, fromStart, fromEnd, toStart, toEnd);
        }
    }

    private FileGraph graph() {
        if (graph == null) {
            graph = factory.get();
        }
        return graph;
    }

    private void stopCollecting() {
        for (int edge = 0; buffer != null && edge < buffer.size(); edge++) {
            NodeId first = buffer.id(buffer.source(edge));
            NodeId second = buffer.id(buffer.target(edge));
            graph().events.insert(settings.reversed() ? second : first, settings.reversed() ? first : second);
        }
        buffer = null;
    }
}
