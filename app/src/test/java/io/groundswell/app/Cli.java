package io.groundswell.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a command did, run in this JVM. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        int status = Main.commandLine(words)
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(words);
        return new Cli(status, out.toString(), err.toString());
    }

    public Cli succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    public JsonNode json() throws IOException {
        return new ObjectMapper().readTree(succeeded().out);
    }
}
