package io.groundswell.terms;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TermExtractorTest {
    private final TermExtractor extractor = new TermExtractor(null, Set.of());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "U.S.",
                "Covid-19",
                "C++",
                "C#",
                "AT&T",
                "L.G.B.T.Q.",
                "5G",
                "X-ray",
                "#MeToo",
                "@ada_l",
                "$TSLA",
                "Node.js"
            })
    void aWordWithSignsStaysWhole(String word) {
        assertThat(labels("It was about " + word + " again")).containsExactly(word);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Floods hit Las Vegas", "Floods Hit Las Vegas", "FLOODS HIT LAS VEGAS", "floods hit las vegas"})
    void keysAreTheSameInEveryLetterCase(String title) {
        assertThat(extractor.extract(title, null).terms())
                .extracting(Term::key)
                .contains("flood", "las vegas", "vegas");
    }

    @Test
    void anAcronymIsNoStopWord() {
        assertThat(extractor
                        .extract("Who told us about the US and the WHO?", "The U.S. did.")
                        .terms())
                .extracting(Term::key)
                .containsExactly("us", "who");
        assertThat(labels("WHO TOLD US")).isEmpty();
        assertThat(labels("They said THIS IS IT again")).isEmpty();
    }

    @Test
    void aCompoundGivesItsContentWords() {
        assertThat(labels("An anti-tax, Trump-era and Iran-backed plan"))
                .containsExactly("tax", "Trump", "era", "Iran", "backed", "plan");
    }

    @Test
    void numbersLettersAndDatesAreNoTermsAlone() {
        assertThat(labels("On Tuesday, 4 March, at 10 a.m., 3,000 or $5bn, x said"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "Super Tuesday,super tuesday",
        "Bank of England,bank of england",
        "Boeing 737,boeing 737",
        "Theresa May,theresa may",
        "St. Louis,st louis",
        "John F. Kennedy,john kennedy",
        "State of the Union,state of the union",
        "Bill de Blasio,bill de blasio"
    })
    void aRunOfCapitalisedWordsIsAName(String name, String key) {
        assertThat(extractor.extract(null, "They spoke of " + name + " again.").terms())
                .contains(new Term(key, name, false, true))
                .extracting(Term::key)
                .doesNotContain("de", "of");
    }

    @Test
    void aLongNameAlsoGivesItsWordsAndPairs() {
        assertThat(labels("They met Professor Ada Lovelace’s aunt"))
                .containsExactlyInAnyOrder(
                        "met",
                        "Professor Ada Lovelace",
                        "Professor Ada",
                        "Ada Lovelace",
                        "Professor",
                        "Ada",
                        "Lovelace",
                        "aunt");
    }

    @Test
    void noNameOrPairCrossesPunctuationOrABlock() {
        assertThat(labels("Paris, Rome: Oslo")).containsExactly("Paris", "Rome", "Oslo");
        assertThat(extractor
                        .extract(null, "<p>They saw Paris</p><p>Rome fell</p>")
                        .terms())
                .extracting(Term::key)
                .doesNotContain("paris rome");
    }

    @Test
    void theLabelComesFromWhereCaseTellsSomething() {
        assertThat(extractor
                        .extract("Floods in Lyon", "Rain and more floods. Rain fell on Lyon.")
                        .terms())
                .contains(
                        new Term("flood", "floods", true, true),
                        new Term("lyon", "Lyon", true, true),
                        new Term("rain", "Rain", false, false));
    }

    @Test
    void aLatePairInCaselessTextMustRepeat() {
        String text = "solar storm, " + "and so on, ".repeat(30) + "grid failure, quiet night, grid failure";
        assertThat(extractor.extract(null, text).terms())
                .extracting(Term::key)
                .contains("solar storm", "grid failure")
                .doesNotContain("quiet night");
    }

    @Test
    void aUsersStopWordMatchesInAnyCaseAndInflection() {
        TermExtractor strict = new TermExtractor(null, Set.of("briefing", "Daily Planet", "東京都"));
        assertThat(strict.extract("Morning BRIEFINGS: Daily Planet Sold, Planet Found", null)
                        .terms())
                .extracting(Term::label)
                .containsExactly("Morning", "Sold", "Planet", "Planet Found", "Found");
        assertThat(strict.extract("東京都の地震", null).terms())
                .extracting(Term::label)
                .containsExactly("地震");
    }

    @Test
    void theTitleComesFirstAndThenWhatIsFrequentOrAName() {
        String many = IntStream.range(0, 100).mapToObj(i -> "w" + i).collect(Collectors.joining(", "));
        Extraction found = extractor.extract("Floods", "The " + many + " in Lyon, with rain and rain.");
        assertThat(found.terms())
                .hasSize(TermExtractor.MAX_TERMS)
                .extracting(Term::label)
                .startsWith("Floods", "rain", "Lyon", "w0", "w1");
        assertThat(found.termsCut()).isTrue();
        assertThat(found.textCut()).isFalse();
    }

    @Test
    void aLongTextIsCutBetweenWords() {
        Extraction found = extractor.extract(null, " ".repeat(TermExtractor.MAX_TEXT_LENGTH - 9) + "rain, floods");
        assertThat(found.terms()).extracting(Term::label).containsExactly("rain");
        assertThat(found.textCut()).isTrue();
    }

    @Test
    void aVeryLongWordAndAnEmptyDocumentGiveNothing() {
        assertThat(labels("x".repeat(520))).isEmpty();
        assertThat(extractor.extract(null, null)).isEqualTo(new Extraction(List.of(), Language.EN, false, false));
    }

    @Test
    void anyInputGivesDistinctKeysThatAreValidInNodeIds() {
        List<String> pieces = List.of(
                ("a|I|s|l|U.S|de|of|Rome|rain|7|_|'|’|.|-|&|+|#|@|$|:| | | |\n|\t|\0|\u00a0|\u202f|\u00ad|\u0301|\u200d"
                                + "|\ud83d|\ude00|ß|İ|ﷺ|ﹰ|ـ|\u064e|ال|й|東|の|ｶ|ﾞ|ー|한|ก|½|Ⅷ|<p>|</b>|&#0;|&amp;|http://|ões|aux")
                        .split("\\|", -1));
        List<Language> languages = List.of(Language.values());
        Random random = new Random(1);
        for (int round = 0; round < 5_000; round++) {
            String text =
                    random.ints(12, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            Language language = round % 2 == 0 ? null : languages.get(random.nextInt(languages.size()));
            List<Term> terms =
                    new TermExtractor(language, Set.of()).extract(text, text).terms();
            assertThat(terms.stream().map(Term::key))
                    .as(text)
                    .doesNotHaveDuplicates()
                    .allMatch(TermExtractorTest::isValidKey);
            assertThat(terms)
                    .as(text)
                    .allMatch(term -> !term.label().isBlank()
                            && term.label().length() <= TermExtractor.MAX_TERM_LENGTH
                            && term.label().codePoints().noneMatch(TermExtractorTest::isUnprintable));
        }
    }

    private static boolean isValidKey(String key) {
        return key.length() <= TermExtractor.MAX_TERM_LENGTH
                && key.matches("(?U)\\S+( \\S+)*")
                && key.codePoints().noneMatch(TermExtractorTest::isUnprintable)
                && Normalizer.isNormalized(key, Normalizer.Form.NFC);
    }

    private static boolean isUnprintable(int codePoint) {
        return Character.isISOControl(codePoint) || Character.getType(codePoint) == Character.SURROGATE;
    }

    private List<String> labels(String title) {
        return extractor.extract(title, null).terms().stream().map(Term::label).toList();
    }
}
