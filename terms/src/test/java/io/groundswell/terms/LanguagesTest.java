package io.groundswell.terms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All sentences here were written for the test. */
class LanguagesTest {
    private final TermExtractor extractor = new TermExtractor(null, Set.of());

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "EN|Las Vegas Casinos Reopen|Las Vegas",
                "EN|las vegas man dies|las vegas",
                "EN|Mayor de Blasio Closes Schools|Blasio",
                "EN|Oscar de la Hoya retires|Oscar de la Hoya",
                "DE|Ursula von der Leyen trifft die Bauern in München|Ursula von der Leyen",
                "FR|L’Europe et les élections|Europe",
                "ES|Estados Unidos cierra la frontera por las lluvias|Estados Unidos",
                "SV|Regeringen höjer skatten på bilar i USA:s huvudstad|USA",
                "IT|Il governo dell'Italia non cade|Italia",
                "PT|As eleições não mudam o Reino Unido|Reino Unido",
                "NL|Het kabinet wil geen nieuwe wegen bij Den Haag|Den Haag",
                "RU|Лев Толстой писал о войне для Google|Лев Толстой",
                "AR|الانتخابات في الولايات المتحدة|الولايات المتحدة",
                "ZH|北京的地铁|地铁",
                "JA|東京でコンピューターを使う|コンピューター"
            })
    void theLanguageIsToldAndItsTermsAreFound(Language language, String title, String label) {
        Extraction found = extractor.extract(title, null);
        assertThat(found.language()).isEqualTo(language);
        assertThat(found.terms()).extracting(Term::label).contains(label);
    }

    @ParameterizedTest
    @CsvSource({
        "EN,crash,Crashes",
        "EN,city,cities",
        "EN,employee,employees",
        "DE,Wohnung,Wohnungen",
        "DE,Straße,STRASSE",
        "FR,journal,journaux",
        "ES,elección,elecciones",
        "SV,bil,bilar",
        "IT,governo,governi",
        "PT,eleição,eleições",
        "RU,выборы,выборах",
        "AR,الانتخابات,انتخابات"
    })
    void theFormsOfAWordShareAKey(Language language, String one, String other) {
        assertThat(new TermExtractor(language, Set.of()).extract(one, other).terms())
                .extracting(Term::label)
                .containsExactly(one);
    }

    @Test
    void chineseAndJapaneseGiveBigramsAndKeepOtherWordsWhole() {
        assertThat(extractor.extract("冬奥会，iPhone手机", null).terms())
                .extracting(Term::label)
                .containsExactly("冬奥", "奥会", "iPhone", "手机");
        assertThat(extractor.extract("これは東京のホテルです", null).terms())
                .extracting(Term::label)
                .containsExactly("東京", "ホテル");
    }

    @Test
    void aGermanArticleJoinsNoNouns() {
        assertThat(extractor.extract("Die Preise der Wohnungen steigen", null).terms())
                .extracting(Term::label)
                .containsExactly("Preise", "Wohnungen", "steigen");
    }
}
