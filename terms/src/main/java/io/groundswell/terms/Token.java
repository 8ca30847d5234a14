package io.groundswell.terms;

/**
 * A word or number of a text, as far as it can be known without the language.
 *
 * @param start where it starts in the text
 * @param end where it ends, before any possessive ending
 * @param folded its form after {@link Folding}. An initialism has lost its dots.
 * @param gap what separates it from the token before
 */
record Token(int start, int end, String folded, Kind kind, Shape shape, Script script, Gap gap) {
    enum Kind {
        WORD,
        /** Letters with dots, such as "U.S.". */
        INITIALISM,
        NUMBER,
        /** A hashtag, a mention or a ticker. */
        TAG
    }

    /** The letter case of a token. */
    enum Shape {
        LOWER,
        /** With a capital and a small letter, as "Paris" and "iPhone" are. */
        CAPITALISED,
        CAPITALS,
        /** A number, or a word in a script without case. */
        CASELESS;

        static Shape of(String word) {
            boolean upper = false;
            boolean lower = false;
            for (int i = 0; i < word.length(); i++) {
                upper |= Character.isUpperCase(word.charAt(i));
                lower |= Character.isLowerCase(word.charAt(i));
            }
            if (upper) {
                return lower ? CAPITALISED : CAPITALS;
            }
            return lower ? LOWER : CASELESS;
        }

        boolean hasCapital() {
            return this == CAPITALISED || this == CAPITALS;
        }
    }

    /** What stands between two tokens, from the weakest separation to the strongest. */
    enum Gap {
        NONE,
        HYPHEN,
        SPACE,
        PUNCTUATION,
        /** A colon or an opening quotation mark, after which any word may have a capital. */
        OPENING,
        SENTENCE;

        /** Whether a name can run across this gap. */
        boolean joins() {
            return this == HYPHEN || this == SPACE;
        }

        boolean explainsCapital() {
            return this == OPENING || this == SENTENCE;
        }
    }

    boolean isSingleLetter() {
        return kind == Kind.WORD && folded.codePointCount(0, folded.length()) == 1;
    }
}
