package io.groundswell.terms;

import io.groundswell.terms.Token.Gap;
import java.util.Set;

/** Tells what the characters between two tokens mean: above all, whether a sentence ends there. */
final class Gaps {
    /** The dot after one of these lies inside a name, as in "St. Louis". */
    private static final Set<String> NAME_ABBREVIATIONS = Set.of("st", "mt", "ft");

    /** The dot after one of these ends no sentence. */
    private static final Set<String> ABBREVIATIONS = WordLists.words(
            "mr mrs ms dr prof gov sen rep gen lt col sgt capt rev jr sr vs v jan feb aug sept oct nov dec mme sra");

    private Gaps() {}

    /** The gap between a token and the one that starts at {@code next}. */
    static Gap between(String text, Token previous, int next) {
        int from = previous.end();
        if (from >= next) {
            return Gap.NONE;
        }
        if (next == from + 1 && isHyphen(text.charAt(from))) {
            return Gap.HYPHEN;
        }
        Gap gap = Gap.SPACE;
        if (text.charAt(from) == '.') {
            boolean initial = previous.isSingleLetter() && previous.shape().hasCapital();
            if (ABBREVIATIONS.contains(previous.folded())) {
                gap = Gap.PUNCTUATION;
                from++;
            } else if (initial || NAME_ABBREVIATIONS.contains(previous.folded())) {
                from++;
            }
        }
        // Before a small letter, a dot is taken for an abbreviation's, and a single line break for a wrapped line.
        boolean goesOn = Character.isLowerCase(text.charAt(next));
        int lineBreaks = 0;
        for (int i = from; i < next; i++) {
            char mark = text.charAt(i);
            Gap meant = switch (mark) {
                case ' ' -> Gap.SPACE;
                case '\n' -> ++lineBreaks == 1 && goesOn ? Gap.SPACE : Gap.SENTENCE;
                case '.', '!', '?', '…', '。', '！', '？', '؟' -> goesOn ? Gap.PUNCTUATION : Gap.SENTENCE;
                case ':', '|', '•', '«', '¿', '¡' -> Gap.OPENING;
                case '"', '\'', '“', '‘', '„' -> i == next - 1 ? Gap.OPENING : Gap.PUNCTUATION;
                default -> Character.isWhitespace(mark) || Character.isSpaceChar(mark) ? Gap.SPACE : Gap.PUNCTUATION;
            };
            if (meant.compareTo(gap) > 0) {
                gap = meant;
            }
        }
        return gap;
    }

    static boolean isHyphen(char mark) {
        return mark == '-' || mark == '\u2010' || mark == '\u2011';
    }
}
