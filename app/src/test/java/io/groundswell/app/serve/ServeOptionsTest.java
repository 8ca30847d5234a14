package io.groundswell.app.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.topology.settings.InputSettings;
import io.groundswell.topology.settings.Setting;
import io.groundswell.topology.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ServeOptionsTest {
    @TempDir
    Path folder;

    private static Settings parse(Map<String, String> environment, String... args) {
        return command(environment, args).settings();
    }

    private static ServeCommand command(Map<String, String> environment, String... args) {
        ServeCommand serve = new ServeCommand();
        CommandLine main = new CommandLine(serve)
                .registerConverter(Duration.class, Duration::parse)
                .setDefaultValueProvider(new OptionDefaults(environment));
        main.parseArgs(args);
        return serve;
    }

    @Test
    void theCommandLineBeatsTheEnvironmentWhichBeatsTheFile() throws IOException {
        Path config = Files.writeString(
                folder.resolve("serve.properties"), "hops=1\nprecision=5\nkeep-windows = 7 \nundirected=true\n");
        Settings settings = parse(
                Map.of("GROUNDSWELL_HOPS", "2", "GROUNDSWELL_PRECISION", "6"),
                "--hops",
                "4",
                "--config",
                config.toString());
        assertThat(List.of(
                        settings.reach().hops(),
                        settings.reach().precision(),
                        settings.time().keepWindows(),
                        settings.partitions()))
                .containsExactly(4, 6, 7, 1);
        assertThat(settings.graph().undirected()).isTrue();
        assertThat(parse(Map.of("GROUNDSWELL_CONFIG", config.toString()))
                        .reach()
                        .hops())
                .isOne();
    }

    @Test
    void oneValueOfMapMayHoldSeveralPairs() {
        assertThat(parse(Map.of("GROUNDSWELL_MAP", "id=news_id,concepts=a,b")).input())
                .isEqualTo(new InputSettings(
                        List.of(new FieldPath("id", "news_id"), new FieldPath("concepts", "a,b")), null));
        assertThat(parse(Map.of(), "--other-names", "--map", "id=x").input().otherNames())
                .isTrue();
        assertThat(parse(Map.of(), "--other-names=false").input().otherNames()).isFalse();
    }

    @Test
    void choosingWhatTheWebhookGetsNeedsAWebhook() {
        assertThatThrownBy(() -> parse(Map.of(), "--webhook-send", "BOTH"))
                .hasMessage("--webhook-send needs --webhook URL");
    }

    @Test
    void aMisspeltKeyInTheFileIsRefused() throws IOException {
        Path config = Files.writeString(folder.resolve("serve.properties"), "hopps=1\n");
        assertThatThrownBy(() -> parse(Map.of(), "--config", config.toString()))
                .hasMessageContaining("'hopps' is not an option");
    }

    @ParameterizedTest
    @CsvSource({"PT0S,5,PT1M", "P2D,9000,PT15M", "P303D,4499,P1D", "P1900D,35000,P7D", "P360D,171,P30D", "P20D,30,P1D"})
    void theDemoPicksAWindowThatSuitsTheSpan(Duration span, long events, Duration window) {
        assertThat(DemoCommand.suitedWindow(span, events)).isEqualTo(window);
    }

    @Test
    void onlyWhatWasGivenSomewhereOverrulesTheRecordedValues() {
        ServeCommand first = command(
                Map.of(),
                "--hops=2",
                "--precision=5",
                "--undirected",
                "--retain=2d",
                "--grace=1m",
                "--map=id=pk",
                "--degree=7");
        Map<String, String> recorded = Setting.recorded(first.settings());
        ServeCommand bare = command(Map.of());
        ServeCommand undoing = command(
                Map.of("GROUNDSWELL_HOPS", "3"),
                "--undirected=false",
                "--retain=forever",
                "--grace=none",
                "--map=none");

        assertThat(Setting.recorded(bare.flags.requested(bare.settings()).complete(recorded)))
                .isEqualTo(recorded);
        assertThat(Setting.differing(undoing.flags.requested(undoing.settings()).complete(recorded), Settings.DEFAULT))
                .map(Setting::option)
                .containsExactly("precision", "degree");
    }

    @Test
    void theCommandThatARefusalPrintsCanBeTypedAndHoldsNoSecret() {
        ServeCommand serve = command(
                Map.of(),
                "--data-dir",
                "my data",
                "--token",
                "secret",
                "--undirected",
                "--assume-simple=false",
                "--hops=4",
                "--map",
                "id=a",
                "--map",
                "url=b",
                "--schema-registry-url",
                "http://me:secret@127.0.0.1:1");

        assertThat(serve.flags.asCommand("rebuild"))
                .isEqualTo("groundswell rebuild --data-dir 'my data' --undirected --assume-simple=false --hops 4"
                        + " --map id=a --map url=b --schema-registry-url http://USER:PASSWORD@127.0.0.1:1");
    }
}
