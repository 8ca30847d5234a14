package io.groundswell.app.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.fixture.FreePorts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class IngestCommandTest {
    @TempDir
    Path folder;

    private final PrintStream standardOutput = System.out;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final StringWriter err = new StringWriter();

    @BeforeEach
    void captureOutputInAnAsciiLocale() {
        System.setOut(new PrintStream(out, true, StandardCharsets.US_ASCII));
    }

    @AfterEach
    void restoreOutput() {
        System.setOut(standardOutput);
    }

    @Test
    void aDryRunPrintsUtf8JsonLinesInTimeOrder() throws IOException {
        assertThat(ingest("Київ,b,2022-01-02\na,b,2022-01-01\n", "--dry-run")).isZero();
        assertThat(out.toString(UTF_8)).isEqualTo("""
                {"source":"a","target":"b","op":"insert","time":"2022-01-01T00:00:00Z"}
                {"source":"Київ","target":"b","op":"insert","time":"2022-01-02T00:00:00Z"}
                """);
    }

    @Test
    void oneBadLineMeansNoOutputUnlessItIsSkipped() throws IOException {
        assertThat(ingest("a b\nb c\nbroken\n", "--dry-run")).isEqualTo(1);
        assertThat(err.toString()).contains("input.txt, line 3");
        assertThat(out.size()).isZero();
        assertThat(ingest("a b\nb c\nbroken\n", "--dry-run", "--skip-bad")).isZero();
        assertThat(out.toString(UTF_8)).hasLineCount(2);
    }

    @Test
    void aLackOfTimesIsSaid() throws IOException {
        PrintStream standardError = System.err;
        ByteArrayOutputStream notes = new ByteArrayOutputStream();
        System.setErr(new PrintStream(notes, true, UTF_8));
        try {
            assertThat(ingest("a b\n", "--dry-run")).isZero();
        } finally {
            System.setErr(standardError);
        }
        assertThat(notes.toString(UTF_8)).contains("No event has a time");
    }

    @Test
    void skippingEverythingIsAFailure() throws IOException {
        assertThat(ingest("{}\n{}\n", "--dry-run", "--skip-bad")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--columns=source",
                "--input-format=pdf",
                "--url=localhost:8080",
                "--name=a/b",
                "--kafka-config=missing.properties"
            })
    void badUsageNamesTheOption(String option) throws IOException {
        assertThat(ingest("a b\n", option)).isEqualTo(2);
        assertThat(err.toString().lines().findFirst().orElseThrow()).contains(option.substring(0, option.indexOf('=')));
    }

    @Test
    void aBrokenLoginAfterAByteOrderMarkIsReadAndNotQuoted() throws IOException {
        Path config = Files.writeString(
                folder.resolve("kafka.properties"),
                "\uFEFFsecurity.protocol=SASL_PLAINTEXT \nsasl.mechanism=PLAIN\nsasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required username=a password=open sesame;\n");
        String unused = "127.0.0.1:" + FreePorts.next();
        assertThat(ingest(
                        "a b\n",
                        "--kafka-config=" + config,
                        "--bootstrap-servers=" + unused,
                        "--schema-registry-url=http://" + unused))
                .isOne();
        assertThat(err.toString()).contains("--kafka-config").doesNotContain("sesame");
    }

    @Test
    void progressIsWipedBeforeANote() {
        ConsoleReporter reporter = new ConsoleReporter(new PrintStream(out, true, UTF_8), true);
        reporter.progress("Reading", 1, 2);
        reporter.note("odd\nname");
        assertThat(out.toString(UTF_8)).contains("50%").endsWith(" \rodd?name" + System.lineSeparator());
    }

    private int ingest(String content, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("input.txt"), content);
        return new CommandLine(new IngestCommand())
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(Stream.of(file.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }
}
