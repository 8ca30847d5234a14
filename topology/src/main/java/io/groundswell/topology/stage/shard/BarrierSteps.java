package io.groundswell.topology.stage.shard;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.graph.JournaledGraph;
import io.groundswell.topology.stage.shard.protocol.Barrier;
import io.groundswell.topology.stage.shard.protocol.FeedbackChannel;
import io.groundswell.topology.stage.shard.protocol.FeedbackEntry;
import io.groundswell.topology.stage.shard.story.NodeAlerts;
import io.groundswell.topology.stage.shard.story.StoryCloser;
import io.groundswell.topology.stage.shard.trend.WindowCloser;
import io.groundswell.topology.stage.shard.trend.WindowReport;
import io.groundswell.topology.time.Windows;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** Takes a shard's steps through the {@link Barrier}, from marker 0 to the record of the window. */
final class BarrierSteps {
    private static final byte[] NO_REPORT = {};

    private final int shard;
    private final int hops;
    private final boolean mayCloseEarly;
    private final Parts parts;
    private final Barrier barrier;
    private final CounterExchange counters;
    private final WindowCloser closer;
    private final StoryCloser stories;
    private long lastMarker = -1;

    /**
     * The parts of the shard that the steps work on.
     *
     * @param nextWindow gives the next window that this shard needs
     */
    record Parts(
            Barrier barrier,
            FeedbackChannel feedback,
            JournaledGraph graph,
            CounterExchange counters,
            WindowCloser closer,
            StoryCloser stories,
            ShardOutput output,
            LongSupplier nextWindow) {}

    BarrierSteps(Settings settings, int shard, Parts parts) {
        this.shard = shard;
        this.hops = settings.reach().hops();
        // A lone shard waits for no commit. With one hop, marker 1 is needed for the ordinary report.
        this.mayCloseEarly = settings.partitions() > 1 && hops >= Barrier.EARLY_MARKERS;
        this.parts = parts;
        this.barrier = parts.barrier();
        this.counters = parts.counters();
        this.closer = parts.closer();
        this.stories = parts.stories();
    }

    long lastMarker() {
        return lastMarker;
    }

    /** Sends marker 0. Call it once the shard has applied all of the window's edges. */
    void begin() {
        counters.declareInterests();
        sendMarker(0, mayCloseEarly && counters.isIndependent() ? report() : NO_REPORT);
    }

    /** Takes the step that is due, or a bounded piece of it. The step after the last marker opens the next window. */
    void take(int step) {
        if (step == 1 && barrier.allReportedEarly(0)) {
            tryToCloseEarly();
        } else if (step == Barrier.EARLY_MARKERS && barrier.allReportedEarly(1)) {
            // After a restart the journal may have given outdated mirrors, which their owners have overwritten by now.
            counters.propagate();
            finish(0);
        } else if (step < hops) {
            if (counters.sendCounters(step)) {
                sendMarker(step, NO_REPORT);
            }
        } else if (step == hops) {
            if (!parts.graph().journalMirrors()) {
                counters.propagate();
                sendMarker(step, report());
            }
        } else if (step == hops + 1) {
            sendMarker(step, nominate(hops));
        } else {
            finish(hops);
        }
    }

    private void tryToCloseEarly() {
        counters.propagate();
        boolean independent = counters.isIndependent();
        if (counters.sendCounters(independent ? hops : 1) && !parts.graph().journalMirrors()) {
            // A node exists while another shard subscribes to it, so subscriptions can have changed the report.
            boolean closes = independent && closer.isStillTrue(barrier.ownReport(0));
            sendMarker(1, closes ? nominate(0) : NO_REPORT);
        }
    }

    private byte[] report() {
        sendStoryStep(stories.report(barrier.window()));
        return closer.report(parts.nextWindow().getAsLong(), barrier.inWindow());
    }

    private byte[] nominate(int reportMarker) {
        WindowReport total = WindowReport.sum(barrier.reports(reportMarker));
        sendStoryStep(stories.nominate(barrier.window(), closer.trends(total)));
        return closer.nominate(total);
    }

    private void finish(int reportMarker) {
        long window = barrier.window();
        WindowReport total = WindowReport.sum(barrier.reports(reportMarker));
        if (closer.storeAhead(window, total)) {
            return;
        }
        List<Trend> alerts = WindowCloser.alerts(barrier.reports(reportMarker + 1));
        Set<String> alerted = alerts.stream().map(Trend::id).collect(Collectors.toSet());
        NodeAlerts nodes = new NodeAlerts(
                total.counts().isBackfill(), closer.scoring(total).threshold(), alerted::contains);
        stories.finish(window, nodes).forEach(parts.output()::story);
        for (Alert alert :
                closer.finish(window, total, alerts, parts.graph().reach().published())) {
            Trend trend = alert.trend();
            Trend labelled =
                    stories.label(NodeId.of(trend.id())).map(trend::labelled).orElse(trend);
            parts.output().alert(new Alert(alert.window(), labelled));
        }
        // A sender that the inbox does not wait for can deliver a message for a closed window. It counts in the next.
        barrier.open(window == Windows.NONE ? total.next() : Math.max(total.next(), window + 1));
    }

    private void sendStoryStep(FeedbackEntry.StoryStep step) {
        stories.receive(shard, step);
        // A nomination can be large, so it starts a message of its own.
        parts.feedback().flush();
        parts.feedback().broadcast(barrier.round(), step);
    }

    private void sendMarker(int step, byte[] report) {
        FeedbackEntry.Marker marker = new FeedbackEntry.Marker(step, report);
        barrier.receive(shard, marker);
        parts.feedback().broadcast(barrier.round(), marker);
        lastMarker = barrier.round() * (hops + 2) + step;
    }
}
