package io.groundswell.terms;

import java.util.Set;
import org.apache.lucene.analysis.ar.ArabicStemmer;
import org.apache.lucene.analysis.de.GermanMinimalStemmer;
import org.apache.lucene.analysis.en.EnglishMinimalStemmer;
import org.apache.lucene.analysis.es.SpanishPluralStemmer;
import org.apache.lucene.analysis.fr.FrenchMinimalStemmer;
import org.apache.lucene.analysis.it.ItalianLightStemmer;
import org.apache.lucene.analysis.pt.PortugueseMinimalStemmer;
import org.apache.lucene.analysis.ru.RussianLightStemmer;
import org.apache.lucene.analysis.sv.SwedishMinimalStemmer;

/** Removes the endings of number and grammatical case, with Lucene's lightest stemmers. They keep no state. */
final class Stems {
    private static final EnglishMinimalStemmer ENGLISH = new EnglishMinimalStemmer();
    private static final GermanMinimalStemmer GERMAN = new GermanMinimalStemmer();
    private static final FrenchMinimalStemmer FRENCH = new FrenchMinimalStemmer();
    private static final SpanishPluralStemmer SPANISH = new SpanishPluralStemmer();
    private static final SwedishMinimalStemmer SWEDISH = new SwedishMinimalStemmer();
    private static final ItalianLightStemmer ITALIAN = new ItalianLightStemmer();
    private static final PortugueseMinimalStemmer PORTUGUESE = new PortugueseMinimalStemmer();
    private static final RussianLightStemmer RUSSIAN = new RussianLightStemmer();
    private static final ArabicStemmer ARABIC = new ArabicStemmer();

    private static final int MIN_LENGTH = 4;
    private static final Set<String> ENGLISH_SINGULARS = Set.of("news", "series", "species");

    private Stems() {}

    /** The stem of a folded word. A word with a digit, a dot or a sign in it is its own stem. */
    static String of(String word, Language language) {
        int length = word.length();
        if (length < MIN_LENGTH || !isInflectable(word)) {
            return word;
        }
        // The Portuguese stemmer needs room for one more letter.
        char[] letters = new char[length + 1];
        word.getChars(0, length, letters, 0);
        int stem = switch (language) {
            case EN -> english(word, letters);
            case DE -> GERMAN.stem(letters, length);
            case FR -> FRENCH.stem(letters, length);
            case ES -> SPANISH.stem(letters, length);
            case SV -> SWEDISH.stem(letters, length);
            case IT -> ITALIAN.stem(letters, length);
            case PT -> PORTUGUESE.stem(letters, length);
            case RU -> RUSSIAN.stem(letters, length);
            case AR -> ARABIC.stem(letters, length);
            case NL, ZH, JA -> length;
        };
        return Folding.compose(new String(letters, 0, stem));
    }

    private static boolean isInflectable(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (!Character.isLetter(word.charAt(i)) && word.charAt(i) != '-') {
                return false;
            }
        }
        return true;
    }

    /** Lucene's stemmer alone would make "new" of "news" and "crashe" of "crashes", and would keep "employees". */
    private static int english(String word, char[] letters) {
        int length = word.length();
        if (!word.endsWith("s")) {
            return length;
        }
        // Most words in -as and -is are names or singulars.
        if (word.endsWith("is") || (word.endsWith("as") && !word.endsWith("eas")) || ENGLISH_SINGULARS.contains(word)) {
            return length;
        }
        if (word.endsWith("sses") || word.endsWith("shes") || word.endsWith("ches") || word.endsWith("xes")) {
            return length - 2;
        }
        if (word.endsWith("ees") || (length == MIN_LENGTH && word.endsWith("ies"))) {
            return length - 1;
        }
        return ENGLISH.stem(letters, length);
    }
}
