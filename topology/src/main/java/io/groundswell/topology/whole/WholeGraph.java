package io.groundswell.topology.whole;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.topology.Settings;
import io.groundswell.topology.lane.Gate;
import io.groundswell.topology.lane.Windows;
import io.groundswell.topology.pack.Checkpointed;
import io.groundswell.topology.pack.Journal;
import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.Storage;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Feeds the summaries from every shard's stream of pairs, and stores them. Safe for any thread. */
public final class WholeGraph implements SummaryQueries {
    private final Gate gate;
    private final Summaries summaries;
    private final Checkpointed log;
    private long reported = -1;

    public WholeGraph(Settings settings, Storage storage, long leastGarbage) {
        Summaries restored = new Summaries(settings);
        this.gate = new Gate(IntStream.range(0, settings.partitions()), storage);
        this.summaries = restored;
        this.log = new Checkpointed(
                new Journal(storage, leastGarbage), restored, in -> apply(restored, new PackReader(in.bytes())));
    }

    /** Takes a shard's pack, and returns the position if it has risen. */
    public synchronized OptionalLong receive(byte[] message) {
        byte[] entries =
                gate.receive(message, Windows.NONE).orElseThrow().entries().rest();
        if (entries.length > 0) {
            apply(summaries, new PackReader(entries));
            log.log(out -> out.bytes(entries));
            log.save();
        }
        long before = reported;
        reported = gate.position();
        return reported > before ? OptionalLong.of(reported) : OptionalLong.empty();
    }

    /** Does a piece of keeping the store small, and tells whether there was any. */
    public synchronized boolean step() {
        boolean worked = log.tidy();
        log.save();
        return worked;
    }

    @Override
    public synchronized Totals totals() {
        return new Totals(summaries.nodes.size(), summaries.nodes.edges(), gate.position(), summaries.bytes());
    }

    @Override
    public synchronized Map<String, Object> figures() {
        return summaries.figures();
    }

    @Override
    public synchronized @Nullable Long triangles(String id) {
        int node = summaries.nodes.find(NodeId.of(id));
        return summaries.triangles == null || node == NodeTable.NONE
                ? null
                : Math.max(0, Math.round(summaries.triangles.triangles(node)));
    }

    private static void apply(Summaries summaries, PackReader entries) {
        while (entries.hasMore()) {
            summaries.apply(entries.flag(), entries.node(), entries.node());
        }
    }
}
