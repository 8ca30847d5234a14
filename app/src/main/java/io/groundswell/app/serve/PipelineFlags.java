package io.groundswell.app.serve;

import io.groundswell.app.options.DirectionFlag;
import io.groundswell.app.options.Durations;
import io.groundswell.app.options.TextFlags;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.InputSettings;
import io.groundswell.topology.settings.Revision;
import io.groundswell.topology.settings.Setting;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TimeSettings;
import io.groundswell.topology.time.IdlePolicy;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what the pipeline computes. */
final class PipelineFlags {
    @Option(names = "--name", description = "The application id and the topics' prefix. Default: groundswell.")
    private String name = Settings.DEFAULT.name();

    @Option(names = "--partitions", paramLabel = "N", description = "The number of shards. Default: 1.")
    private int partitions = Settings.DEFAULT.partitions();

    @Mixin
    private ReachFlags reach = new ReachFlags();

    @Option(names = "--undirected", description = "Follow every edge both ways.")
    private boolean undirected;

    @Mixin
    private DirectionFlag direction = new DirectionFlag();

    @Option(
            names = "--window",
            paramLabel = "DURATION",
            description = "The length of a window, such as 15m or 1d. Default: 1h.")
    private @Nullable Duration window;

    @Option(
            names = "--retain",
            paramLabel = "DURATION",
            converter = Retention.class,
            description = "Drop edges and documents not seen for so long. Default: forever.")
    private @Nullable Duration retain;

    @Option(
            names = "--grace",
            paramLabel = "DURATION",
            converter = Grace.class,
            description =
                    "Keep a window open so long for stragglers. Newer events show only once it has closed. Default: none.")
    private @Nullable Duration grace;

    @Option(
            names = "--idle",
            paramLabel = "close|advance",
            description =
                    "Without input, close the newest event's window and stop (default), or advance with the clock.")
    private IdlePolicy idle = TimeSettings.DEFAULT.idle();

    @Option(
            names = "--keep-windows",
            paramLabel = "N",
            description = "Closed windows to keep trends and history for. Default: 1000.")
    private int keepWindows = TimeSettings.DEFAULT.keepWindows();

    @Mixin
    private AnalysisFlags analysis = new AnalysisFlags();

    @Option(
            names = "--other-names",
            arity = "0..1",
            fallbackValue = "true",
            paramLabel = "true|false",
            description =
                    "Also find fields under their usual other names, such as tags for concepts, in what comes"
                            + " through Kafka or POST. The choice is recorded. Default: true, unless the first release made the pipeline.")
    private @Nullable Boolean otherNames;

    @Mixin
    private TextFlags text = new TextFlags();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of everything random. Default: 1.")
    private long seed = Settings.DEFAULT.seed();

    /**
     * The settings that these options describe.
     *
     * @param suitedWindow the window to use if {@code --window} is not given
     * @param declaredUndirected whether the input files say themselves that their graph is undirected
     * @param map the paths of {@code --map}, which each command declares itself
     */
    Settings settings(Duration suitedWindow, boolean declaredUndirected, List<FieldPath> map) {
        return new Settings(
                name,
                partitions,
                seed,
                new GraphSettings(reach.layout, undirected || declaredUndirected, direction.value),
                reach.options(),
                new TimeSettings(Objects.requireNonNullElse(window, suitedWindow), retain, keepWindows, grace, idle),
                analysis.analyses(),
                new InputSettings(map, otherNames),
                text.settings(),
                Revision.FIRST);
    }

    static final class Retention implements ITypeConverter<@Nullable Duration> {
        @Override
        public @Nullable Duration convert(String text) {
            return text.equalsIgnoreCase(Setting.FOREVER) ? null : Durations.parse(text);
        }
    }

    static final class Grace implements ITypeConverter<@Nullable Duration> {
        @Override
        public @Nullable Duration convert(String text) {
            return text.equalsIgnoreCase(Setting.NONE) ? null : Durations.parse(text);
        }
    }
}
