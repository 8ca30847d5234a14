package io.groundswell.topology.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Op;
import io.groundswell.terms.Language;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextSettingsTest {
    @ParameterizedTest
    @CsvSource({",true,false", "AUTO,true,false", "ALWAYS,true,true", "NEVER,false,false"})
    void autoAppliesToDocumentsWithoutTags(TextSettings.Extract extract, boolean untagged, boolean tagged) {
        TextSettings settings = new TextSettings(extract, null, null);
        assertThat(settings.appliesTo(document(List.of()))).isEqualTo(untagged);
        assertThat(settings.appliesTo(document(List.of("floods")))).isEqualTo(tagged);
    }

    @Test
    void aGivenLanguageReplacesDetection() {
        assertThat(new TextSettings(null, "sv", null)
                        .extractor()
                        .extract("The floods", null)
                        .language())
                .isEqualTo(Language.SV);
        assertThat(new TextSettings(null, "auto", null)
                        .extractor()
                        .extract("The floods", null)
                        .language())
                .isEqualTo(Language.EN);
    }

    private static Document document(List<String> concepts) {
        return new Document("1", Op.INSERT, null, "Floods", null, null, "wire", List.of("Ada"), concepts, List.of());
    }
}
