package io.groundswell.terms;

import io.groundswell.terms.Candidates.Form;
import io.groundswell.terms.Token.Gap;
import io.groundswell.terms.Token.Kind;
import io.groundswell.terms.Token.Shape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Finds the terms in a passage: a title, or one sentence of a text. A passage has one {@link LetterCase}. */
final class Passage {
    /** The most words of a name, without its connectors. */
    private static final int MAX_NAME_WORDS = 4;

    /** "Ursula von der Leyen" has two connectors in a row. */
    private static final int MAX_CONNECTORS = 2;

    /** A longer word in capitals is taken to be stressed, and not to be an acronym. */
    private static final int MAX_ACRONYM_LENGTH = 5;

    /** Even with a capital, these words are in no name. */
    private static final Set<String> NEVER_IN_NAMES =
            WordLists.words("the a an i i'm i've i'll i'd mr mrs ms dr and not");

    private enum Role {
        /** A term on its own. */
        CONTENT,
        /** No term on its own, but part of a pair or name that has a content word: a number, a weekday or the like. */
        NAME_PART,
        /** A built-in stop word. It can be in a name only where a capital shows that. */
        STOP,
        /** A Chinese or Japanese character, which is half of a bigram. */
        CHARACTER,
        /** In no pair and no name: a tag. */
        ALONE,
        /** In no term at all. */
        EXCLUDED
    }

    private final String text;
    private final List<Token> tokens;
    private final Language language;
    private final Candidates candidates;
    private final LetterCase letterCase;
    private final Role[] roles;

    /** @param excluded the positions of the user's stop words among the tokens */
    Passage(String text, List<Token> tokens, BitSet excluded, Language language, Candidates candidates) {
        this.text = text;
        this.tokens = tokens;
        this.language = language;
        this.candidates = candidates;
        this.letterCase = LetterCase.of(tokens);
        this.roles = new Role[tokens.size()];
        for (int i = 0; i < roles.length; i++) {
            roles[i] = excluded.get(i) ? Role.EXCLUDED : roleOf(i);
        }
    }

    /** Adds the passage's terms to the candidates, in the order in which they start. */
    void addTerms() {
        int nameEnd = 0;
        for (int i = 0; i < roles.length; i++) {
            if (letterCase == LetterCase.SENTENCE && i >= nameEnd && startsName(i)) {
                nameEnd = endOfName(i);
                addName(i, nameEnd);
            }
            addWord(i);
            if (isBigram(i)) {
                add(token(i).folded() + token(i + 1).folded(), i, i + 2, Form.WORD);
            } else if (isPair(i) && (letterCase != LetterCase.SENTENCE || i + 1 < nameEnd)) {
                // The pairs inside a longer name let "President Ada Lovelace" meet "Ada Lovelace".
                add(
                        token(i).folded() + " " + token(i + 1).folded(),
                        i,
                        i + 2,
                        letterCase == LetterCase.SENTENCE ? Form.PAIR_IN_NAME : Form.PAIR);
            }
        }
    }

    private Role roleOf(int i) {
        Token token = token(i);
        if (token.kind() != Kind.WORD) {
            return switch (token.kind()) {
                case TAG -> Role.ALONE;
                case NUMBER -> token.folded().chars().allMatch(Character::isDigit) ? Role.NAME_PART : Role.EXCLUDED;
                default -> Role.CONTENT;
            };
        }
        WordLists lists = WordLists.of(token.script().languageIn(language));
        boolean stop = lists.stopWords().contains(token.folded());
        if (token.script().givesBigrams() && token.isSingleLetter()) {
            return stop ? Role.EXCLUDED : Role.CHARACTER;
        }
        if (token.isSingleLetter()) {
            return stop ? Role.STOP : Role.NAME_PART;
        }
        if (lists.nameParts().contains(token.folded())) {
            return Role.NAME_PART;
        }
        if (stop) {
            return isAcronym(i) && !NEVER_IN_NAMES.contains(token.folded()) ? Role.CONTENT : Role.STOP;
        }
        boolean particle = token.shape() == Shape.LOWER
                && WordLists.CONNECTORS.contains(token.folded())
                && follows(i + 1)
                && token(i + 1).shape().hasCapital();
        return particle ? Role.STOP : Role.CONTENT;
    }

    /** Whether the word is short and in capitals, and is not one of three or more such words in a row. */
    private boolean isAcronym(int i) {
        if (!inCapitals(i)
                || letterCase == LetterCase.CAPITALS
                || token(i).folded().length() > MAX_ACRONYM_LENGTH) {
            return false;
        }
        boolean before = follows(i) && inCapitals(i - 1);
        boolean after = follows(i + 1) && inCapitals(i + 1);
        return !(before && after)
                && !(before && follows(i - 1) && inCapitals(i - 2))
                && !(after && follows(i + 2) && inCapitals(i + 2));
    }

    private void addWord(int i) {
        Token token = token(i);
        if (roles[i] == Role.ALONE) {
            add(token.folded(), i, i + 1, Form.NAME);
        } else if (roles[i] == Role.CONTENT) {
            boolean whole = token.kind() == Kind.INITIALISM || isAcronym(i);
            String key = whole
                    ? token.folded()
                    : Stems.of(token.folded(), token.script().languageIn(language));
            add(key, i, i + 1, isCased(i) && token.shape().hasCapital() ? Form.NAME : Form.WORD);
        }
    }

    private boolean isBigram(int i) {
        return i + 1 < roles.length
                && roles[i] == Role.CHARACTER
                && roles[i + 1] == Role.CHARACTER
                && token(i + 1).gap() == Gap.NONE
                && (token(i).script() == Script.HAN || token(i + 1).script() == Script.HAN);
    }

    private boolean isPair(int i) {
        if (!follows(i + 1)) {
            return false;
        }
        if (roles[i] == Role.CONTENT) {
            return roles[i + 1] == Role.CONTENT || (roles[i + 1] == Role.NAME_PART && !isInitial(i + 1));
        }
        return roles[i] == Role.NAME_PART
                && roles[i + 1] == Role.CONTENT
                && token(i).kind() == Kind.WORD
                && !token(i).isSingleLetter();
    }

    private boolean startsName(int i) {
        return isNameWord(i) && !token(i).isSingleLetter();
    }

    private boolean isNameWord(int i) {
        Token token = token(i);
        return token.shape().hasCapital()
                && switch (roles[i]) {
                    case CONTENT, NAME_PART -> true;
                    case STOP -> !token.gap().explainsCapital() && !NEVER_IN_NAMES.contains(token.folded());
                    default -> false;
                };
    }

    /** The end of the run of capitalised words that starts here, with the connectors in it and a number after it. */
    private int endOfName(int first) {
        int end = first + 1;
        for (int next = end; follows(next) && next - end <= MAX_CONNECTORS; next++) {
            if (isNameWord(next)) {
                end = next + 1;
            } else if (!isConnector(next)) {
                break;
            }
        }
        boolean numbered = follows(end)
                && roles[end] == Role.NAME_PART
                && token(end).kind() == Kind.NUMBER
                && roles[end - 1] == Role.CONTENT
                && !(follows(end + 1) && token(end + 1).gap() == Gap.HYPHEN);
        return numbered ? end + 1 : end;
    }

    private void addName(int first, int end) {
        List<String> key = new ArrayList<>();
        int words = 0;
        boolean hasContent = false;
        for (int i = first; i < end; i++) {
            // A middle initial is no part of the key, because most documents leave it out.
            if (i == end - 1 || !isInitial(i)) {
                key.add(token(i).folded());
                words += isConnector(i) ? 0 : 1;
                hasContent |= roles[i] == Role.CONTENT;
            }
        }
        if (hasContent && words >= 2 && words <= MAX_NAME_WORDS) {
            add(String.join(" ", key), first, end, Form.NAME);
        }
    }

    private void add(String key, int first, int end, Form form) {
        candidates.add(key, text, token(first).start(), token(end - 1).end(), form, isCased(first));
    }

    private boolean isCased(int i) {
        return letterCase == LetterCase.SENTENCE && !token(i).gap().explainsCapital();
    }

    private boolean isConnector(int i) {
        if (i == 0 || token(i).shape() != Shape.LOWER || roles[i] == Role.EXCLUDED) {
            return false;
        }
        String word = token(i).folded();
        String before = token(i - 1).folded();
        if (language == Language.DE) {
            // Every German noun has a capital, so an article alone joins nothing.
            return (word.equals("der") || word.equals("den"))
                    ? before.equals("von") || before.equals("van")
                    : WordLists.CONNECTORS.contains(word);
        }
        return WordLists.CONNECTORS.contains(word) || (word.equals("the") && before.equals("of"));
    }

    private boolean isInitial(int i) {
        return token(i).isSingleLetter() && text.startsWith(".", token(i).end());
    }

    private boolean inCapitals(int i) {
        return token(i).shape() == Shape.CAPITALS;
    }

    /** Whether there is a token at this position, and only a space or a hyphen separates it from the one before. */
    private boolean follows(int i) {
        return i > 0 && i < tokens.size() && token(i).gap().joins();
    }

    private Token token(int i) {
        return tokens.get(i);
    }
}
