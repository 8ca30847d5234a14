package io.groundswell.algorithms.story;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TextSignatureTest {
    private static final String TITLE = "Storm closes the northern port for three days";

    @Test
    void aSignaturesBitsArePinned() {
        TextSignature signature = TextSignature.of(TITLE, "北部の港は嵐で三日間閉鎖された");
        assertThat(Long.toHexString(signature.title()) + " " + Long.toHexString(signature.text()))
                .isEqualTo("dd2457fd7381bc04 8cd774ffb48a0f56");
    }

    @Test
    void theBitsThatDifferFollowTheExactJaccardSimilarity() {
        Random random = new Random(1);
        for (int shared = 0; shared <= 20; shared += 4) {
            double bits = 0;
            for (int round = 0; round < 300; round++) {
                String common = words(random, shared);
                bits += Long.bitCount(TextSignature.of(null, common + words(random, 20 - shared))
                                .text()
                        ^ TextSignature.of(null, words(random, 20 - shared) + common)
                                .text());
            }
            assertThat(bits / 300).isCloseTo(32 * (1 - shared / (40.0 - shared)), within(1.0));
        }
    }

    @Test
    void letterCasePunctuationAndTheOutletsNameMakeNoDifference() {
        for (String reprint : List.of(
                TITLE.toUpperCase(Locale.ROOT),
                TITLE + "!",
                TITLE + " - The Coastal Evening Gazette",
                TITLE + " | Radio Nord")) {
            assertThat(TextSignature.of(reprint, null)).isEqualTo(TextSignature.of(TITLE, null));
        }
    }

    @Test
    void theSameTextUnderAnotherTitleIsAReprint() {
        String text =
                "Ships will wait outside the harbour until the wind drops, the port authority said on Monday night.";
        assertThat(TextSignature.of(TITLE, text)
                        .resembles(TextSignature.of("Ships queue as gales keep blowing", text), true))
                .isTrue();
        assertThat(TextSignature.of(TITLE, text)
                        .resembles(TextSignature.of("Ships queue as gales keep blowing", null), true))
                .isFalse();
    }

    @Test
    void aVeryShortTitleTellsNothing() {
        assertThat(TextSignature.of("Letters", null).resembles(TextSignature.of("Letters", null), true))
                .isFalse();
    }

    private static String words(Random random, int count) {
        return random.ints(count, 0, 1_000_000)
                .mapToObj(word -> "w" + word + " ")
                .collect(Collectors.joining());
    }

    @Test
    void theSameShortNoticeUnderOtherTitlesHidesOnlyItsOwnWords() {
        TextSignature one = TextSignature.of(TITLE, "Click here to read the full article");
        TextSignature other =
                TextSignature.of("Ships queue as gales keep blowing", "Click here to read the full article");
        assertThat(List.of(one.resembles(other, true), one.resembles(other, false)))
                .containsExactly(false, true);
    }
}
