package io.groundswell.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.options.Durations;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "serve --hops 11|--hops must be from 1 to 10",
                "serve --window soon|is not a duration",
                "serve --bootstrap-servers 127.0.0.1:1|go together",
                "serve --layout wide|neither mentions nor co-mentions",
                "analyze reach x --precision 3|--precision must be from 4 to 16",
                "analyze reach x --limit few|neither a number",
                "analyze|subcommand",
                "serve --host 0.0.0.0|give --token, or --no-token"
            })
    void badUsageExitsWithTwoAndSaysWhy(String args, String reason) {
        Cli result = Cli.run((Object[]) args.split(" "));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(reason);
    }

    @Test
    void aFailureIsOneLineWithoutControlCharacters() {
        Cli result = Cli.run("analyze", "reach", "no\nsuch\u001b.txt");
        assertThat(result.status()).isOne();
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .contains("no such file")
                .doesNotContain("\u001b");
    }

    @ParameterizedTest
    @CsvSource({
        "serve --help",
        "analyze reach --help",
        "analyze --help",
        "analyze raech x",
        "analyze reach",
        "sevre",
        "--help"
    })
    void aParserForOneCommandAnswersAsTheWholeOneDoes(String args) {
        StringWriter whole = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(whole))
                .setErr(new PrintWriter(whole))
                .execute(args.split(" "));
        Cli narrow = Cli.run((Object[]) args.split(" "));
        assertThat(narrow.status()).isEqualTo(status);
        assertThat(narrow.out() + narrow.err()).isNotEmpty().isEqualTo(whole.toString());
    }

    @Test
    void durationsAddUp() {
        assertThat(Durations.parse("1w1d12h30m5s")).isEqualTo(Duration.parse("P8DT12H30M5S"));
    }
}
