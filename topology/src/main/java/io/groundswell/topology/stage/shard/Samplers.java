package io.groundswell.topology.stage.shard;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.neighbourhood.ContinuousDetector;
import io.groundswell.algorithms.reach.shard.ReachShard;
import io.groundswell.algorithms.sampling.SplitMix64;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.settings.Analyses;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.graph.EdgeScan;
import io.groundswell.topology.store.CheckpointedState;
import io.groundswell.topology.store.RevisionStorage;
import io.groundswell.topology.time.Windows;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Runs neighbourhood detection on the edges whose source this shard owns, and stores its state. The logged inputs are:
 *
 * <pre>
 * 0 or 1 | source | target | time      an insert or a delete
 * 2                                    a period ends, under --detect-per-window
 * </pre>
 *
 * When the settings of detection have changed, the samplers start empty, and an {@link EdgeScan} gives them the stored
 * edges. What they find among those is listed but not reported, since most of it was reported before.
 */
final class Samplers {
    private static final int INSERT = 0;
    private static final int DELETE = 1;
    private static final int NEW_PERIOD = 2;

    private final ContinuousDetector detector;

    private final Analyses analyses;
    private final Windows windows;
    private final RevisionStorage storage;
    private final EdgeScan scan;
    private final CheckpointedState log;
    private final Consumer<Detection> report;

    Samplers(Settings settings, int shard, ShardStores stores, ReachShard graph, Consumer<Detection> report) {
        ContinuousDetector restored = new ContinuousDetector(
                settings.analyses().search(),
                SplitMix64.hash(shard, settings.seed()),
                settings.analyses().storesGraph());
        this.analyses = settings.analyses();
        this.windows = settings.windows();
        this.storage =
                new RevisionStorage(stores.samplers(), settings.revision().detection());
        this.scan = new EdgeScan(
                graph, storage, storage.revision(), analyses.has(Analysis.NEIGHBOURHOODS), stores.scanSlice());
        this.report = report;
        this.detector = restored;
        this.log = new CheckpointedState(stores.journal(storage), restored, in -> {
            switch (in.tag()) {
                case INSERT -> restored.insert(in.node(), in.node(), in.number());
                case DELETE -> restored.delete(in.node(), in.node(), in.number());
                default -> restored.startPeriod();
            }
        });
    }

    ContinuousDetector detector() {
        return detector;
    }

    EdgeScan scan() {
        return scan;
    }

    void prefetch(List<NodeId> ends) {
        detector.prefetch(ends);
    }

    void edgeChanged(NodeId source, NodeId target, boolean present, long time) {
        if (!analyses.has(Analysis.NEIGHBOURHOODS) || !scan.admits(source, target, present)) {
            return;
        }
        if (present) {
            insert(source, target, time).map(Detection::of).ifPresent(report);
        } else {
            log.log(out -> out.tag(DELETE).node(source).node(target).number(time));
            detector.delete(source, target, time);
        }
    }

    /** Takes in some of the stored edges, dated at the start of the open window. Tells whether any were still due. */
    boolean derive(long openWindow) {
        if (!scan.isRunning()) {
            return false;
        }
        scan.step((source, target) ->
                insert(source, target, windows.start(openWindow).getEpochSecond()));
        endPeriod();
        return true;
    }

    /**
     * Under {@code --detect-per-window}, starts counting afresh. The stored edges do not say in which window they came,
     * so a whole scan counts as one period.
     */
    void endPeriod() {
        if (analyses.detectPerWindow() && !scan.isRunning()) {
            log.log(out -> out.tag(NEW_PERIOD));
            detector.startPeriod();
        }
    }

    void save() {
        storage.revision().save();
        scan.save();
        log.save();
    }

    boolean compact() {
        return log.compact() || storage.trim();
    }

    private Optional<ContinuousDetector.Found> insert(NodeId source, NodeId target, long time) {
        log.log(out -> out.tag(INSERT).node(source).node(target).number(time));
        return detector.insert(source, target, time);
    }
}
