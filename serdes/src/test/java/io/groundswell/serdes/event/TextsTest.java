package io.groundswell.serdes.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextsTest {
    @Test
    void illegalCharactersBecomeSpaces() {
        assertThat(checked("a\0b\uD800c\n😀\u0007").text()).isEqualTo("a b c\n😀");
        assertThat(checked(" \0 ").hasContent()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "ab ", "😀", "東"})
    void aLongTextIsCutOnceAndBetweenCharacters(String piece) {
        Document document = checked(piece.repeat(1_000_000));
        assertThat(document.text())
                .hasSizeBetween(Limits.TEXT_LENGTH - 1, Limits.TEXT_LENGTH)
                .doesNotContainPattern("\\p{Cs}");
        assertThat(document.title()).hasSizeLessThanOrEqualTo(300).endsWith("…").doesNotContainPattern("\\p{Cs}");
        assertThat(Texts.wasCut(document.text())).isTrue();
        assertThat(Events.checked(document)).isEqualTo(document);
    }

    @Test
    void aTextAtTheLimitIsKeptWhole() {
        assertThat(Texts.wasCut(checked("a".repeat(Limits.TEXT_LENGTH)).text())).isFalse();
    }

    @Test
    void aMissingTitleIsTheStartOfTheTextWithoutMarkup() {
        assertThat(checked("<p>Gas &amp; oil</p><script>x()</script><p>rise</p>")
                        .title())
                .isEqualTo("Gas & oil rise");
        assertThat(checked("If a<b,\nthen sell").title()).isEqualTo("If a<b, then sell");
        assertThat(checked("Prices rose. ".repeat(100)).title())
                .startsWith("Prices rose.")
                .endsWith(" rose.…");
        assertThat(checked("<img src=x>").title()).isNull();
    }

    private static Document checked(String text) {
        return Events.checked(
                new Document("d", Op.INSERT, null, null, null, null, null, List.of(), List.of(), List.of(), text));
    }
}
