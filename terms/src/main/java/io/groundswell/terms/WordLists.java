package io.groundswell.terms;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.ar.ArabicAnalyzer;
import org.apache.lucene.analysis.snowball.SnowballFilter;

/**
 * The built-in words of one language that are no terms. All are folded.
 *
 * @param stopWords Lucene's list, and the function and reporting words in this package's {@code stop-words.txt}
 * @param nameParts the words in {@code name-parts.txt}. They are no terms alone, but are common in names.
 */
record WordLists(Set<String> stopWords, Set<String> nameParts) {
    /** Words in lower case that may stand inside a name, in a text of any language. */
    static final Set<String> CONNECTORS = words("of de del della di da do dos du la le von van der den bin ibn al el");

    private static final Map<Language, WordLists> ALL = new ConcurrentHashMap<>();

    static WordLists of(Language language) {
        return ALL.computeIfAbsent(language, WordLists::load);
    }

    /** The folded words of a text in which white space separates them. */
    static Set<String> words(String text) {
        return Stream.of(text.split("\\s+"))
                .filter(word -> !word.isEmpty())
                .map(Folding::fold)
                .collect(Collectors.toUnmodifiableSet());
    }

    private static WordLists load(Language language) {
        String lucenes = switch (language) {
            case EN -> snowball("english");
            case DE -> snowball("german");
            case FR -> snowball("french");
            case ES -> snowball("spanish");
            case SV -> snowball("swedish");
            case IT -> snowball("italian");
            case PT -> snowball("portuguese");
            case NL -> snowball("dutch");
            case RU -> snowball("russian");
            case AR ->
                read(ArabicAnalyzer.class, ArabicAnalyzer.DEFAULT_STOPWORD_FILE).replaceAll("#.*", "");
            case ZH, JA -> "";
        };
        return new WordLists(
                words(lucenes + "\n" + own("stop-words.txt", language)), words(own("name-parts.txt", language)));
    }

    private static String snowball(String language) {
        return read(SnowballFilter.class, language + "_stop.txt").replaceAll("\\|.*", "");
    }

    /** The lines of the file that start with the language's code, without the code. */
    private static String own(String file, Language language) {
        String code = language.name().toLowerCase(Locale.ROOT) + ":";
        return read(WordLists.class, file)
                .lines()
                .filter(line -> line.startsWith(code))
                .map(line -> line.substring(code.length()))
                .collect(Collectors.joining("\n"));
    }

    private static String read(Class<?> neighbour, String file) {
        try (InputStream in = neighbour.getResourceAsStream(file)) {
            if (in == null) {
                throw new IllegalStateException(
                        "The word list " + file + " is missing from " + neighbour.getPackageName());
            }
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the word list " + file, e);
        }
    }
}
