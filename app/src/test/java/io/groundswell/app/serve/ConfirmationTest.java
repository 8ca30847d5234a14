package io.groundswell.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfirmationTest {
    private final StringWriter prompt = new StringWriter();

    @ParameterizedTest
    @ValueSource(strings = {"y\n", "yes", " YES \r\n"})
    void aPipedYesCounts(String answer) {
        ask(answer);
        assertThat(prompt.toString()).startsWith("Sure? [y/N]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "n\ny\n", "yesterday\n"})
    void anythingElseIsARefusal(String answer) {
        assertThatThrownBy(() -> ask(answer)).hasMessageContaining("nothing was removed");
    }

    @Test
    void aPipeThatStaysSilentIsNotWaitedForWithoutEnd() throws IOException {
        try (PipedOutputStream silent = new PipedOutputStream()) {
            InputStream answers = new PipedInputStream(silent);
            assertThatThrownBy(() -> Confirmation.require("Sure?", new PrintWriter(prompt), answers, Duration.ZERO))
                    .hasMessageContaining("--yes");
        }
    }

    private void ask(String answer) {
        Confirmation.require(
                "Sure?",
                new PrintWriter(prompt),
                new ByteArrayInputStream(answer.getBytes(UTF_8)),
                Duration.ofMinutes(1));
    }
}
