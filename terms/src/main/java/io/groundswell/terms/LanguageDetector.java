package io.groundswell.terms;

import io.groundswell.terms.Token.Kind;
import io.groundswell.terms.Token.Shape;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tells a document's language from its script. Among the languages in Latin script, stop words and special letters give
 * points. English starts ahead and wins a tie, because many English headlines have no stop word but a foreign name.
 */
final class LanguageDetector {
    /** In the order in which they win ties. */
    private static final List<Language> LATIN = List.of(
            Language.EN, Language.ES, Language.FR, Language.DE, Language.PT, Language.IT, Language.NL, Language.SV);

    private static final int ENGLISH_LEAD = 2;

    // The points for one word, by how surely it shows a language.
    private static final int CLEAR = 3;
    private static final int LIKELY = 2;
    private static final int DOUBTFUL = 1;

    /** Stop words of other languages that English has in its names. */
    private static final Set<String> PARTICLES =
            WordLists.words("de del della di da do dos du des la las le les los el al von van der den bin y e");

    /** Stop words of other languages that are also words, abbreviations or first names in English. */
    private static final Set<String> ALSO_ENGLISH = WordLists.words("""
            ad ai als ben con come dan die dies din door doe em era est et ha hat hay ho hier im lo ma man mars men met
            mine min mit mon na ne non nu op os par per plus pour sans se sea seas sein sin son soy sue sur ta till tom ton
            tu um un va van var vi want war waren yo zoo eu ni ex mot sa ed fare pro sera dice tutti toe hen het dove""");

    private static final Map<Language, String> LETTERS = Map.of(
            Language.DE,
            "äöü",
            Language.FR,
            "éèêàâçîôûœ",
            Language.ES,
            "ñáéíóú",
            Language.SV,
            "åäö",
            Language.IT,
            "àèìòù",
            Language.PT,
            "ãõçáéíóúâêô",
            Language.NL,
            "ëï");

    private static final Map<String, List<Language>> STOP_WORDS = stopWords();

    private LanguageDetector() {}

    static Language detect(List<Token> title, List<Token> text) {
        List<Token> tokens = new ArrayList<>(title);
        tokens.addAll(text);
        Map<Script, Integer> counts = new EnumMap<>(Script.class);
        tokens.forEach(token -> counts.merge(token.script(), 1, Integer::sum));
        int kana = counts.getOrDefault(Script.HIRAGANA, 0) + counts.getOrDefault(Script.KATAKANA, 0);
        // A word has about two characters, each of which is a token.
        int eastAsian = (counts.getOrDefault(Script.HAN, 0) + kana + 1) / 2;
        int cyrillic = counts.getOrDefault(Script.CYRILLIC, 0);
        int arabic = counts.getOrDefault(Script.ARABIC, 0);
        int most = Math.max(eastAsian, Math.max(cyrillic, arabic));
        // Other scripts quote Latin names far more often than the reverse, so a third of the words is enough.
        if (most == 0 || 2 * most < counts.getOrDefault(Script.LATIN, 0)) {
            return amongLatin(tokens);
        }
        if (most == eastAsian) {
            return kana > 0 ? Language.JA : Language.ZH;
        }
        return most == cyrillic ? Language.RU : Language.AR;
    }

    private static Language amongLatin(List<Token> tokens) {
        Map<Language, Integer> points = new EnumMap<>(Language.class);
        points.put(Language.EN, ENGLISH_LEAD);
        boolean allCapitals =
                tokens.stream().noneMatch(token -> token.shape() == Shape.LOWER || token.shape() == Shape.CAPITALISED);
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            boolean acronym = token.shape() == Shape.CAPITALS && !allCapitals;
            if (isGermanArticle(tokens, i)) {
                points.merge(Language.DE, CLEAR, Integer::sum);
            } else if (token.kind() == Kind.WORD && !acronym) {
                score(token, token.shape() == Shape.CAPITALISED && !token.gap().explainsCapital(), points);
            }
        }
        Language best = Language.EN;
        for (Language language : LATIN) {
            if (points.getOrDefault(language, 0) > points.getOrDefault(best, 0)) {
                best = language;
            }
        }
        return best;
    }

    /** The commonest German words are doubtful on their own, but not where an article stands. */
    private static boolean isGermanArticle(List<Token> tokens, int i) {
        Token token = tokens.get(i);
        if (token.folded().equals("der")) {
            return i == 0 || !PARTICLES.contains(tokens.get(i - 1).folded());
        }
        return token.folded().equals("die")
                && (token.shape() == Shape.LOWER || token.gap() == Token.Gap.SENTENCE)
                && i + 1 < tokens.size()
                && tokens.get(i + 1).gap() == Token.Gap.SPACE
                && tokens.get(i + 1).shape() == Shape.CAPITALISED;
    }

    /**
     * Gives the points for one word.
     *
     * @param mayBeName whether the word has a capital that its position does not explain
     */
    private static void score(Token token, boolean mayBeName, Map<Language, Integer> points) {
        String word = token.folded();
        List<Language> languages = STOP_WORDS.getOrDefault(word, List.of());
        if (languages.isEmpty()) {
            if (Elision.length(word) > 0 && !mayBeName) {
                points.merge(Language.FR, word.indexOf('\'') <= 2 ? CLEAR : 0, Integer::sum);
                points.merge(Language.IT, CLEAR, Integer::sum);
            }
            scoreLetters(word, token.shape() == Shape.CAPITALISED ? DOUBTFUL : LIKELY, points);
            return;
        }
        boolean alsoEnglish = ALSO_ENGLISH.contains(word);
        boolean doubtful =
                alsoEnglish || PARTICLES.contains(word) || word.length() == 1 || token.gap() == Token.Gap.HYPHEN;
        for (Language language : languages) {
            if (language == Language.EN || !mayBeName) {
                points.merge(language, doubtful ? DOUBTFUL : CLEAR, Integer::sum);
            }
        }
        if (alsoEnglish && !languages.contains(Language.EN)) {
            points.merge(Language.EN, DOUBTFUL, Integer::sum);
        }
    }

    private static void scoreLetters(String word, int weight, Map<Language, Integer> points) {
        for (int i = 0; i < word.length(); i++) {
            char letter = word.charAt(i);
            if (letter >= 0x80) {
                LETTERS.forEach((language, letters) ->
                        points.merge(language, letters.indexOf(letter) >= 0 ? weight : 0, Integer::sum));
                return;
            }
        }
    }

    private static Map<String, List<Language>> stopWords() {
        Map<String, List<Language>> languages = new HashMap<>();
        for (Language language : LATIN) {
            for (String word : WordLists.of(language).stopWords()) {
                languages.computeIfAbsent(word, unused -> new ArrayList<>()).add(language);
            }
        }
        return languages;
    }
}
