package io.groundswell.terms;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainTextTest {
    @ParameterizedTest
    @ValueSource(strings = {"a < b and c > d", "List<String> and Map<A, B>", "R&D; AT&T &copy", "and/or @ada 9/11"})
    void plainTextSurvives(String text) {
        assertThat(PlainText.of(text)).isEqualTo(text);
    }

    @Test
    void scriptsAndStylesAreDroppedAndBlocksAreSeparated() {
        assertThat(PlainText.of("<style>p{}</style><p>Fish &amp;\n <b>ch</b>ips</p><script>go()</script><p>One<br>Two"))
                .isEqualTo("Fish & chips\n\nOne\n\nTwo");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Caf&eacute; &#36;5 List<String>|Café $5 List<String>",
                "See https://example.org/a?b=c. Then|See . Then",
                "at www.example.org, or ada@example.org now|at , or  now",
                "look pic.example.com/x1 here|look  here",
                "见https://example.org/a的报道|见的报道"
            })
    void entitiesAreDecodedAndAddressesRemoved(String text, String plain) {
        assertThat(PlainText.of(text)).isEqualTo(plain);
    }

    @Test
    void onlyTheStartOfALongInputIsParsed() {
        assertThat(PlainText.of("<p>first</p>" + "<br>".repeat(PlainText.MAX_INPUT) + "last"))
                .isEqualTo("first");
    }
}
