package io.groundswell.topology.kafka.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.algorithms.neighbourhood.Method;
import io.groundswell.algorithms.neighbourhood.Search;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.Strategy;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.topology.settings.Analyses;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.EdgeDirection;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.InputSettings;
import io.groundswell.topology.settings.Layout;
import io.groundswell.topology.settings.RequestedSettings;
import io.groundswell.topology.settings.Revision;
import io.groundswell.topology.settings.Setting;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.SettingsChange;
import io.groundswell.topology.settings.TextSettings;
import io.groundswell.topology.settings.TimeSettings;
import io.groundswell.topology.time.IdlePolicy;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The texts here are what releases have recorded, and must go on opening. */
class RecordedSettingsTest {
    private static final long NOW = 1000;
    private static final String RELEASED_DEFAULTS = """
            format=1
            partitions=1
            hops=3
            precision=10
            window=1h
            layout=mentions
            undirected=false
            analyses=reach,neighbourhoods,triangles
            algorithm=reservoir
            degree=100
            approximation=2
            detect-per-window=false
            sample=1000000
            assume-simple=false
            seed=1
            """;

    @Test
    void theDefaultsAreRecordedAsTheFirstReleaseRecordedThem() {
        assertThat(RecordedSettings.ofFirstStart(Settings.DEFAULT).lines())
                .containsSubsequence(RELEASED_DEFAULTS.lines().toList());
    }

    @Test
    void otherValuesAreRecordedAsTheFirstReleaseRecordedThem() {
        Settings settings = new Settings(
                "other",
                12,
                -42,
                new GraphSettings(Layout.CO_MENTIONS, true),
                ReachOptions.of(5, 14),
                TimeSettings.of(Duration.ofMinutes(90), Duration.ofDays(7)).keeping(20),
                new Analyses(Set.of(Analysis.values()), new Search(Method.VERTEX_SAMPLING, 50, 4), true, 6000, true));
        assertThat(RecordedSettings.ofFirstStart(settings).lines())
                .containsSubsequence("""
                format=1
                partitions=12
                hops=5
                precision=14
                window=90m
                layout=co-mentions
                undirected=true
                analyses=reach,neighbourhoods,triangles,components,bipartite,matching
                algorithm=vertex-sampling
                degree=50
                approximation=4
                detect-per-window=true
                sample=6000
                assume-simple=true
                seed=-42
                """.lines().toList());
    }

    @Test
    void aWindowIsRecordedInItsLargestWholeUnit() {
        assertThat(Stream.of(90, 120, 90_000, 604_800)
                        .map(seconds -> Settings.DEFAULT.with(TimeSettings.of(Duration.ofSeconds(seconds), null)))
                        .map(settings -> Setting.recorded(settings).get("window")))
                .containsExactly("90s", "2m", "25h", "7d");
    }

    @Test
    void withoutReachOneHopIsRecorded() {
        assertThat(Setting.recorded(Settings.DEFAULT.with(Analyses.DEFAULT.only(Analysis.TRIANGLES))))
                .containsEntry("hops", "1")
                .containsEntry("analyses", "triangles");
    }

    @Test
    void aSettingThatDoesNotShapeTheStateMayChange() {
        Settings changed = Settings.DEFAULT.with(
                TimeSettings.of(Duration.ofHours(1), Duration.ofDays(2)).keeping(5));
        assertThatCode(() -> restart(RELEASED_DEFAULTS, changed)).doesNotThrowAnyException();
    }

    @Test
    void aClashNamesEachOptionWithBothValues() {
        assertThatThrownBy(() -> restart(RELEASED_DEFAULTS, Settings.DEFAULT.with(ReachOptions.of(4, 12))))
                .hasMessageContaining("--hops=3 (not 4), --precision=10 (not 12)");
    }

    @Test
    void aNewerFormatIsRefused() {
        assertThatThrownBy(() -> restart(RELEASED_DEFAULTS.replace("format=1", "format=3"), Settings.DEFAULT))
                .hasMessageContaining("is in format 3");
    }

    @Test
    void aGenerationsRecordIsPinnedAndReadsBackWhole() {
        Settings settings = new Settings(
                "other",
                4,
                7,
                new GraphSettings(Layout.CO_MENTIONS, true),
                new ReachOptions(2, 12, true, Strategy.CHEAPER),
                new TimeSettings(
                        Duration.ofSeconds(90), Duration.ofDays(7), 20, Duration.ofMinutes(5), IdlePolicy.ADVANCE),
                new Analyses(
                        Set.of(Analysis.REACH, Analysis.MATCHING),
                        new Search(Method.EDGE_SAMPLING, 50, 4),
                        true,
                        60,
                        true),
                new InputSettings(List.of(new FieldPath("id", "a=b\nc+d"), new FieldPath("title", "t")), false),
                new TextSettings(TextSettings.Extract.ALWAYS, "de", Set.of("x y", "z")),
                new Revision(3, 11, 12));
        Map<String, List<Long>> start = Map.of("idA", List.of(5L, 0L), "idB", List.of(9L));
        String pinned = """
                format=2
                generation=3
                detection-revision=11
                summaries-revision=12
                start.idA=5,0
                start.idB=9
                partitions=4
                hops=2
                precision=12
                counters=cover
                window=90s
                retain=7d
                grace=5m
                idle=advance
                keep-windows=20
                layout=co-mentions
                undirected=true
                map=id=a%3Db%0Ac%2Bd\ttitle=t
                other-names=false
                extract=always
                language=de
                stop-words=x y\tz
                analyses=reach,matching
                algorithm=edge-sampling
                degree=50
                approximation=4
                detect-per-window=true
                sample=60
                assume-simple=true
                seed=7
                """;

        assertThat(RecordedSettings.ofGeneration(settings, start))
                .isEqualTo(pinned.replace("\nmap=", "\ndirection=out\nmap="));
        assertThat(inForce(pinned + "direction=in\n").settings().graph().direction())
                .isEqualTo(EdgeDirection.IN);
        assertThat(inForce(pinned).values())
                .as("a rebuild must not guess the direction of an older state")
                .containsEntry("direction", "out");
        RecordedSettings.Current read = inForce(pinned);
        assertThat(read.settings()).isEqualTo(settings);
        assertThat(read.start()).isEqualTo(start);
    }

    @Test
    void theHighestGenerationIsInForceWhateverWasWrittenLast() {
        String rival = RELEASED_DEFAULTS.replace("hops=3", "hops=5");
        String second = RecordedSettings.ofGeneration(Settings.DEFAULT.with(Revision.of(2)), Map.of());
        String changed = RecordedSettings.ofGeneration(Settings.DEFAULT.with(new Revision(0, 1, 0)), Map.of());

        assertThat(inForce(RELEASED_DEFAULTS, rival).settings().reach().hops()).isEqualTo(3);
        assertThat(inForce(RELEASED_DEFAULTS, changed, rival).revision()).isEqualTo(new Revision(0, 1, 0));
        assertThat(inForce(RELEASED_DEFAULTS, second, changed).revision()).isEqualTo(Revision.of(2));
    }

    @Test
    void anAnalysisChangesByARestartAndOnlyItsOwnRevisionRises() {
        Analyses defaults = Analyses.DEFAULT;
        Analyses otherDegree =
                new Analyses(defaults.enabled(), new Search(Method.RESERVOIR, 5, 2), false, defaults.sample(), false);
        Analyses noTriangles = defaults.only(Analysis.REACH, Analysis.NEIGHBOURHOODS);

        assertThat(restart(RELEASED_DEFAULTS, Settings.DEFAULT).revision()).isEqualTo(Revision.FIRST);
        assertThat(restart(RELEASED_DEFAULTS, Settings.DEFAULT.with(otherDegree))
                        .revision())
                .isEqualTo(new Revision(0, NOW, 0));
        assertThat(restart(RELEASED_DEFAULTS, Settings.DEFAULT.with(noTriangles))
                        .revision())
                .isEqualTo(new Revision(0, 0, NOW));
    }

    @Test
    void reachAndAnalysesWithoutAStoredGraphNeedARebuild() {
        Analyses triangles = Analyses.DEFAULT.only(Analysis.TRIANGLES);
        Analyses trusting = new Analyses(triangles.enabled(), triangles.search(), false, 100, true);
        String withoutGraph = RecordedSettings.ofFirstStart(Settings.DEFAULT.with(trusting));

        assertThatThrownBy(() -> restart(RELEASED_DEFAULTS, Settings.DEFAULT.with(triangles)))
                .hasMessageEndingWith("with --analyses=reach,neighbourhoods,triangles (not triangles)");
        assertThatThrownBy(() -> restart(withoutGraph, Settings.DEFAULT.with(trusting.only(Analysis.MATCHING))))
                .hasMessageEndingWith("--analyses=triangles (not matching)");
    }

    @Test
    void reachThatIsTurnedOnGetsTheDefaultHops() {
        Map<String, String> withoutReach =
                Setting.recorded(Settings.DEFAULT.with(Analyses.DEFAULT.only(Analysis.TRIANGLES)));

        assertThat(new RequestedSettings(Settings.DEFAULT, Set.of("hops"))
                        .complete(withoutReach)
                        .reach()
                        .hops())
                .isEqualTo(3);
    }

    private static Settings restart(String recorded, Settings given) {
        RecordedSettings.Current current = inForce(recorded);
        return new SettingsChange(
                        current.settings(), RequestedSettings.of(given).complete(current.values()))
                .byRestart(NOW);
    }

    private static RecordedSettings.Current inForce(String... records) {
        Map<String, String> byKey = new LinkedHashMap<>();
        Stream.of(records).forEach(record -> byKey.put("key" + byKey.size(), record));
        return RecordedSettings.inForce("other", byKey).orElseThrow();
    }
}
