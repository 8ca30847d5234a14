package io.groundswell.terms;

import java.text.Normalizer;
import java.util.Locale;
import org.apache.lucene.analysis.ar.ArabicNormalizer;

/** Gives all the ways of writing a word one form. */
final class Folding {
    private static final ArabicNormalizer ARABIC = new ArabicNormalizer();

    private Folding() {}

    /** The word in lower case, without invisible characters, and with one form for each of its letters and apostrophes. */
    static String fold(String word) {
        if (isAscii(word)) {
            return word.toLowerCase(Locale.ROOT);
        }
        // Going through upper case makes "Straße" equal to "STRASSE".
        String lower = Normalizer.normalize(word, Normalizer.Form.NFKC)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
        char[] letters = new char[lower.length()];
        int length = 0;
        for (int i = 0; i < lower.length(); i++) {
            char letter = lower.charAt(i);
            // The lower case of the Turkish İ is an i with a second dot.
            boolean secondDot = letter == '\u0307' && i > 0 && lower.charAt(i - 1) == 'i';
            if (!secondDot && !Character.isSpaceChar(letter) && Character.getType(letter) != Character.FORMAT) {
                letters[length++] = switch (letter) {
                    case '’', '‘', 'ʼ' -> '\'';
                    case '‐' -> '-';
                    case 'ё' -> 'е';
                    default -> letter;
                };
            }
        }
        return compose(new String(letters, 0, ARABIC.normalize(letters, length)));
    }

    /** The text in Unicode's form NFC, which node ids have. */
    static String compose(String text) {
        return isAscii(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }
}
