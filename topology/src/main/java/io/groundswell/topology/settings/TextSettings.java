package io.groundswell.topology.settings;

import io.groundswell.serdes.event.Document;
import io.groundswell.terms.Language;
import io.groundswell.terms.TermExtractor;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which documents get terms from their title and text, and how. A null stands for what the pipeline has recorded. Where
 * nothing is recorded, it stands for the default: {@code auto} twice, and no stop words.
 *
 * @param language a language's code in lower case, or {@link #DETECT}
 * @param stopWords the user's stop words and stop phrases. White space in them becomes single spaces.
 */
public record TextSettings(
        @Nullable Extract extract,
        @Nullable String language,
        @Nullable Set<String> stopWords) {
    /** Which documents get terms. */
    public enum Extract {
        /** Those with neither concepts nor entities. */
        AUTO,
        ALWAYS,
        NEVER
    }

    /** In place of a language: tell it from each document. */
    public static final String DETECT = "auto";

    /** Nothing is given. */
    public static final TextSettings DEFAULT = new TextSettings(null, null, null);

    public TextSettings {
        if (language != null && !language.equals(DETECT) && codes().noneMatch(language::equals)) {
            throw new IllegalArgumentException("--language takes " + DETECT + " or one of "
                    + codes().collect(Collectors.joining(", ")) + ", not '" + language + "'");
        }
        if (stopWords != null) {
            stopWords = stopWords.stream()
                    .map(phrase -> phrase.replaceAll("\\s+", " ").strip())
                    .filter(phrase -> !phrase.isEmpty())
                    .collect(Collectors.toUnmodifiableSet());
        }
    }

    /** Whether the document gets terms. */
    public boolean appliesTo(Document document) {
        return switch (extractOrDefault()) {
            case AUTO -> document.concepts().isEmpty() && document.entities().isEmpty();
            case ALWAYS -> true;
            case NEVER -> false;
        };
    }

    /** A new extractor. Keep it for all documents, because it prepares the stop words once. */
    public TermExtractor extractor() {
        String code = languageOrDefault();
        return new TermExtractor(
                code.equals(DETECT) ? null : Language.valueOf(code.toUpperCase(Locale.ROOT)), stopWordsOrDefault());
    }

    public Extract extractOrDefault() {
        return Objects.requireNonNullElse(extract, Extract.AUTO);
    }

    public String languageOrDefault() {
        return Objects.requireNonNullElse(language, DETECT);
    }

    public Set<String> stopWordsOrDefault() {
        return Objects.requireNonNullElse(stopWords, Set.of());
    }

    private static Stream<String> codes() {
        return Stream.of(Language.values()).map(language -> language.name().toLowerCase(Locale.ROOT));
    }
}
