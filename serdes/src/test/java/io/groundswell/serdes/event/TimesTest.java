package io.groundswell.serdes.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    @ParameterizedTest
    @CsvSource({
        "2022-02-24T05:00:00Z, 2022-02-24T05:00:00Z",
        "2022-02-24T05:00:00, 2022-02-24T05:00:00Z",
        "2022-02-24 07:00+02:00, 2022-02-24T05:00:00Z",
        "2022-02-23t23:30:00-0530, 2022-02-24T05:00:00Z",
        "20220224T050000Z, 2022-02-24T05:00:00Z",
        "2022-02-24T05:00:00.123999Z, 2022-02-24T05:00:00.123Z",
        "2016-12-31T23:59:60Z, 2016-12-31T23:59:59Z",
        "2022-02-24, 2022-02-24T00:00:00Z",
        "1645678800, 2022-02-24T05:00:00Z",
        "1645678800.57, 2022-02-24T05:00:00.570Z",
        "1.6456788E+9, 2022-02-24T05:00:00Z",
        "1645678800123, 2022-02-24T05:00:00.123Z",
        "1645678800123.9, 2022-02-24T05:00:00.123Z",
        "-1, 1969-12-31T23:59:59Z"
    })
    void theUsualFormsAreRead(String text, Instant time) {
        assertThat(Times.parse(text)).isEqualTo(time);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "today",
                "NaN",
                "2022-02-30",
                "2022-02-24T25:00",
                "2022-02-24T05:00+30",
                "0000-01-01",
                "1645678800000000",
                "99999999999999999999999",
                "1e99",
                "1e999999999"
            })
    void anythingElseIsRefused(String text) {
        assertThatThrownBy(() -> Times.parse(text))
                .isInstanceOf(InvalidEvent.class)
                .hasMessageStartingWith("time: ");
    }

    @Test
    void plainNumbersAreReadAsDecimalsAre() {
        Random random = new Random(2);
        for (int run = 0; run < 5000; run++) {
            long number = random.nextLong(1L << random.nextInt(48));
            assertThat(Times.parse(Long.toString(number))).isEqualTo(Times.parse(number + ".0"));
        }
    }
}
