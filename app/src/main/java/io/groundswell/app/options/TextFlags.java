package io.groundswell.app.options;

import io.groundswell.topology.settings.TextSettings;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which documents get terms from their title and text, and how. */
public final class TextFlags {
    @Option(
            names = "--extract",
            paramLabel = "auto|always|never",
            description = "Which documents get terms from their title and text. With auto, those that have neither"
                    + " concepts nor entities. Default: as recorded, and auto for new state.")
    private TextSettings.@Nullable Extract extract;

    @Option(
            names = "--language",
            paramLabel = "CODE",
            description =
                    "The language of all text: en, de, fr, es, sv, it, pt, nl, ru, ar, zh or ja. With auto, it is told"
                            + " from each document. Default: as recorded, and auto for new state.")
    private @Nullable String language;

    @Option(
            names = "--stop-words",
            paramLabel = "FILE",
            description =
                    "Further words and phrases that give no terms, one on each line. Default: as recorded, and none for new state.")
    private @Nullable Path stopWords;

    /**
     * The settings that these options describe. This reads the file of stop words.
     *
     * @throws IllegalArgumentException if the language is unknown, or the file cannot be used
     */
    public TextSettings settings() {
        return new TextSettings(
                extract,
                language == null ? null : language.toLowerCase(Locale.ROOT),
                stopWords == null ? null : StopWordsFile.read(stopWords));
    }
}
