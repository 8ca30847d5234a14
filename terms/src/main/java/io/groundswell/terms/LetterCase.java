package io.groundswell.terms;

import io.groundswell.terms.Token.Gap;
import io.groundswell.terms.Token.Kind;
import io.groundswell.terms.Token.Shape;
import java.util.List;
import java.util.Set;

/** How a passage uses capitals. Only in sentence case do they show which words are names. */
enum LetterCase {
    SENTENCE,
    TITLE,
    CAPITALS,
    /** All in lower case, or in a script without case. */
    NO_CAPITALS;

    /** The words that some style of Title Case leaves in lower case. */
    private static final Set<String> MINOR_WORDS = WordLists.words(
            "a an the and but or nor for so yet as at by if in of off on out per to up via vs v with from into onto over than");

    /** Title Case may have one stray word in lower case for so many with capitals. */
    private static final int CAPITALS_PER_STRAY_WORD = 8;

    static LetterCase of(List<Token> passage) {
        int withCapital = 0;
        int withSmallLetter = 0;
        int caseless = 0;
        int majorInLowerCase = 0;
        for (Token token : passage) {
            if (token.kind() == Kind.TAG || token.kind() == Kind.NUMBER) {
                continue;
            }
            withCapital += token.shape().hasCapital() ? 1 : 0;
            withSmallLetter += token.shape() == Shape.LOWER || token.shape() == Shape.CAPITALISED ? 1 : 0;
            caseless += token.shape() == Shape.CASELESS ? 1 : 0;
            majorInLowerCase += token.shape() == Shape.LOWER && !isMinor(token) ? 1 : 0;
        }
        if (withCapital == 0) {
            return NO_CAPITALS;
        }
        if (withSmallLetter == 0 && caseless == 0) {
            return CAPITALS;
        }
        boolean sentence = majorInLowerCase * CAPITALS_PER_STRAY_WORD > withCapital && majorInLowerCase > caseless;
        return sentence ? SENTENCE : TITLE;
    }

    private static boolean isMinor(Token token) {
        return token.gap() == Gap.HYPHEN
                || MINOR_WORDS.contains(token.folded())
                || WordLists.CONNECTORS.contains(token.folded());
    }
}
