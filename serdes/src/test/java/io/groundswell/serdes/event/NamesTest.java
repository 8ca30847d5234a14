package io.groundswell.serdes.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.text.Normalizer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    @Test
    void itAgreesWithTheDefinitionAndChangesNothingTheSecondTime() {
        int[] alphabet = {
            'a', 'E', '~', ' ', ' ', '\t', '\n', 0x85, 0xA0, 0x2000, 0x2028, 0x3000, 0x301, 0x323, 0x212B, 0x1F600
        };
        Random random = new Random(1);
        for (int run = 0; run < 20_000; run++) {
            StringBuilder name = new StringBuilder();
            random.ints(random.nextInt(9), 0, run % 2 == 0 ? 5 : alphabet.length)
                    .forEach(i -> name.appendCodePoint(alphabet[i]));
            String obvious = Normalizer.normalize(name, Normalizer.Form.NFC)
                    .replaceAll("\\p{IsWhite_Space}+", " ")
                    .trim();
            assertThat(Names.normalise(name.toString())).isEqualTo(obvious);
            assertThat(Names.normalise(obvious)).isEqualTo(obvious);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 0x1B, 0x1F, 0x7F, 0x9B, 0xD800, 0xDFFF})
    void aControlCharacterOrLoneSurrogateIsNamedButNotEchoed(int character) {
        assertThatThrownBy(() -> Names.normalise("a" + (char) character + "b".repeat(500)))
                .isInstanceOf(InvalidEvent.class)
                .hasMessageEndingWith("U+%04X in \"a?%s...\"", character, "b".repeat(38));
    }
}
