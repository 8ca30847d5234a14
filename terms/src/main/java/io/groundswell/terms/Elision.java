package io.groundswell.terms;

import java.util.List;
import java.util.Set;

/** The French and Italian articles and pronouns that an apostrophe joins to the next word, as in "l'Europe". */
final class Elision {
    private static final Set<String> PREFIXES =
            WordLists.words("l d j m n s t c qu jusqu lorsqu puisqu un all dall dell nell sull quest");

    private Elision() {}

    /** The length of the folded word's prefix with its apostrophe, or 0 if it has none. */
    static int length(String word) {
        int apostrophe = word.indexOf('\'');
        return apostrophe > 0 && apostrophe < word.length() - 1 && PREFIXES.contains(word.substring(0, apostrophe))
                ? apostrophe + 1
                : 0;
    }

    /** The tokens of a text, each without its prefix if the language has such prefixes. */
    static List<Token> strip(String text, List<Token> tokens, Language language) {
        if (language != Language.FR && language != Language.IT) {
            return tokens;
        }
        return tokens.stream().map(token -> strip(text, token)).toList();
    }

    private static Token strip(String text, Token token) {
        int length = length(token.folded());
        int start = token.start() + length;
        if (length == 0 || start >= token.end()) {
            return token;
        }
        String rest = token.folded().substring(length);
        Token.Gap gap = token.gap().joins() ? Token.Gap.PUNCTUATION : token.gap();
        return new Token(
                start,
                token.end(),
                rest,
                token.kind(),
                Token.Shape.of(text.substring(start, token.end())),
                token.script(),
                gap);
    }
}
