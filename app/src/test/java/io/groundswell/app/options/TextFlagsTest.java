package io.groundswell.app.options;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.terms.Term;
import io.groundswell.topology.settings.TextSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class TextFlagsTest {
    @TempDir
    Path folder;

    @Test
    void whatIsNotGivenIsLeftOpen() {
        assertThat(parse()).isEqualTo(TextSettings.DEFAULT);
        assertThat(parse("--extract", "never", "--language", "DE"))
                .isEqualTo(new TextSettings(TextSettings.Extract.NEVER, "de", null));
    }

    @Test
    void anUnknownLanguageIsRefusedWithTheKnownOnes() {
        assertThatThrownBy(() -> parse("--language", "german"))
                .hasMessageContainingAll("--language", "en, de", "'german'");
    }

    @Test
    void commentsAreDroppedAndHashtagsAreNot() throws IOException {
        TextSettings settings =
                withStopWords("\uFEFF# outlets\r\nReuters # a wire\r\n\r\n Daily\tPlanet \n#tbt\nC#\n#####\n");
        assertThat(settings.stopWords()).isEqualTo(Set.of("Reuters", "Daily Planet", "#tbt", "C#"));
        assertThat(settings.extractor()
                        .extract("Floods, by the Daily Planet #TBT", null)
                        .terms())
                .extracting(Term::label)
                .containsExactly("Floods");
    }

    @Test
    void anEmptyFileClearsTheStopWords() throws IOException {
        assertThat(withStopWords("").stopWords()).isEmpty();
    }

    @Test
    void aFileThatCannotBeUsedIsNamedWithTheCause() throws IOException {
        Path latin = Files.writeString(folder.resolve("latin.txt"), "für", ISO_8859_1);
        assertThatThrownBy(() -> parse("--stop-words", latin.toString())).hasMessageContainingAll("latin.txt", "UTF-8");
        assertThatThrownBy(() -> parse("--stop-words", folder.resolve("absent").toString()))
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> parse("--stop-words", folder.toString()))
                .hasMessageContaining("--stop-words " + folder);
        assertThatThrownBy(() -> withStopWords("a\n".repeat(StopWordsFile.MAX_BYTES)))
                .hasMessageContaining("256 KiB");
        assertThatThrownBy(() -> withStopWords("one\n" + "two, ".repeat(20))).hasMessageContaining("line 2 is longer");
        assertThatThrownBy(() -> withStopWords("one\n\n---")).hasMessageContaining("line 3 is not a word");
    }

    private TextSettings withStopWords(String content) throws IOException {
        return parse(
                "--stop-words",
                Files.writeString(folder.resolve("stop.txt"), content).toString());
    }

    private static TextSettings parse(String... args) {
        TextFlags flags = new TextFlags();
        new CommandLine(flags).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(args);
        return flags.settings();
    }
}
