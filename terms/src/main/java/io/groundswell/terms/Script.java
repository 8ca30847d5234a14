package io.groundswell.terms;

/** The writing systems that the extractor treats differently. */
enum Script {
    LATIN,
    CYRILLIC,
    ARABIC,
    HAN,
    HIRAGANA,
    KATAKANA,
    OTHER;

    static Script of(int codePoint) {
        if (codePoint < 0x80) {
            return Character.isLetter(codePoint) ? LATIN : OTHER;
        }
        return switch (Character.UnicodeScript.of(codePoint)) {
            case LATIN -> LATIN;
            case CYRILLIC -> CYRILLIC;
            case ARABIC -> ARABIC;
            case HAN -> HAN;
            case HIRAGANA -> HIRAGANA;
            case KATAKANA -> KATAKANA;
            default -> OTHER;
        };
    }

    /** Whether a token of this script is a single character, so that terms are pairs of tokens. */
    boolean givesBigrams() {
        return this == HAN || this == HIRAGANA;
    }

    /** The language of a word in this script. A Latin word in a Russian document, for example, is read as English. */
    Language languageIn(Language document) {
        return switch (this) {
            case CYRILLIC -> Language.RU;
            case ARABIC -> Language.AR;
            case HAN, HIRAGANA, KATAKANA -> document == Language.JA ? Language.JA : Language.ZH;
            case LATIN, OTHER ->
                switch (document) {
                    case RU, AR, ZH, JA -> Language.EN;
                    default -> document;
                };
        };
    }
}
