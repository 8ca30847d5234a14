package io.groundswell.app.analyze;

import io.groundswell.algorithms.story.AlertThreshold;
import io.groundswell.app.serve.ReachFlags;
import io.groundswell.connectors.input.EventSink;
import io.groundswell.connectors.input.Place;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.topology.offline.OfflinePipeline;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.WindowSummary;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TimeSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "trends", description = "The stories that a server would alert on.", sortOptions = false)
final class TrendsAnalysis extends FileAnalysis {
    private static final Logger LOG = LoggerFactory.getLogger(TrendsAnalysis.class);

    /** With fewer events than this in a window, a subject is seldom named twice in it. */
    private static final int FEW_EVENTS = 10;

    @Option(
            names = "--window",
            paramLabel = "DURATION",
            description = "The span of time in which stories are found, such as 1d. Default: 1h.")
    private Duration window = TimeSettings.DEFAULT.window();

    @Option(
            names = "--retain",
            paramLabel = "DURATION",
            description = "How long an edge or a document stays after it was last seen. Default: for ever.")
    private @Nullable Duration retain;

    @Option(names = "--all", description = "List every window's stories, not only those that alert.")
    private boolean all;

    @Mixin
    private ReachFlags reach = new ReachFlags();

    private record Sink(OfflinePipeline pipeline) implements EventSink {
        @Override
        public void accept(Event event, Place place) {
            pipeline.accept(event);
        }
    }

    @Override
    String howToNeedLess() {
        return ", or give --retain";
    }

    @Override
    Report analyse() {
        Settings settings = checked(() -> Settings.DEFAULT
                .with(TimeSettings.of(window, retain))
                .with(reach.options())
                .with(text()));
        OfflinePipeline pipeline = read(undirected ->
                        new Sink(new OfflinePipeline(settings.with(graph(reach.layout, undirected)), Instant.now())))
                .pipeline;
        Report report = report(pipeline.nodes(), pipeline.edges());
        pipeline.close();
        pipeline.warnings().forEach(warning -> LOG.warn("{}", warning.text()));
        List<WindowSummary> windows = pipeline.windows();
        advise(windows, pipeline.alerts().size());
        List<Story> stories = all ? pipeline.stories() : pipeline.alerts();
        return report.figure("windows", windows.size())
                .figure("alerts", pipeline.alerts().size())
                .table(
                        "stories",
                        stories.stream().limit(limitIfGiven()).toList(),
                        List.of("window", "alert", "score", "size", "label", "headline"),
                        this::cells);
    }

    private void advise(List<WindowSummary> windows, int alerts) {
        long events = windows.stream().mapToLong(WindowSummary::events).sum();
        if (alerts == 0 && windows.size() <= AlertThreshold.WARM_UP) {
            LOG.warn(
                    "No story can alert in the first {} windows, and the events fall into {}. Try a shorter --window, or --all to list their stories.",
                    AlertThreshold.WARM_UP,
                    windows.size());
        } else if (events < (long) FEW_EVENTS * windows.size()) {
            LOG.warn(
                    "{} events fall into {} windows, which is too few in each for most stories to show. Try a longer --window.",
                    events,
                    windows.size());
        }
    }

    private List<Object> cells(Story story) {
        String start = story.window().start().toString();
        String headline = story.documents().stream()
                .map(Headline::title)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        return List.of(
                window.toSeconds() % 86_400 == 0 ? start.substring(0, start.indexOf('T')) : start,
                story.alert(),
                story.score(),
                story.size(),
                story.label(),
                format == ReportFormat.TABLE ? InvalidEvent.printable(headline, 120) : headline);
    }
}
