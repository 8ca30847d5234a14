package io.groundswell.app.analyze;

import io.groundswell.algorithms.graph.EdgeBuffer;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.shard.ReachShard;
import io.groundswell.connectors.input.EventSink;
import io.groundswell.connectors.input.Place;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Event;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.TextSettings;
import io.groundswell.topology.stage.shard.graph.EdgeListener;
import io.groundswell.topology.stage.shard.graph.EdgeSet;
import org.slf4j.LoggerFactory;

/** The graph that results from a file's events, in memory. It holds each edge the way in which it is followed. */
final class FileGraph implements EventSink {
    final ReachShard shard;
    final EventEdges events;
    private final boolean undirected;
    private boolean warnsOfDirection;

    FileGraph(ReachOptions options, GraphSettings graph, TextSettings text, EdgeListener listener) {
        this.shard = new ReachShard(options, 0, 1);
        this.undirected = graph.undirected();
        this.warnsOfDirection = graph.hidesSubjects();
        EdgeSet edges = new EdgeSet(shard);
        this.events = new EventEdges(
                graph, text, (op, source, target, time) -> edges.apply(op, source, target, time, listener));
    }

    @Override
    public void accept(Event event, Place place) {
        if (warnsOfDirection && event instanceof Document) {
            LoggerFactory.getLogger(FileGraph.class)
                    .warn("{} To rank those, leave the option out.", GraphSettings.HIDDEN_SUBJECTS);
            warnsOfDirection = false;
        }
        events.accept(event, place);
    }

    /**
     * Builds the whole graph from these edges, in place of any events. They must point the way in which they are followed. The listener is
     * not told, and the edges get no edge state, so no event may follow.
     */
    void load(EdgeBuffer edges) {
        shard.load(edges, undirected);
    }

    long edges() {
        return undirected ? shard.edges() / 2 : shard.edges();
    }
}
