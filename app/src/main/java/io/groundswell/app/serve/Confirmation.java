package io.groundswell.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.app.options.Terminals;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Asks the user, on standard input, to agree to something that cannot be undone. */
final class Confirmation {
    /** A script can leave its standard input open and never write to it. */
    private static final Duration PIPE_WAIT = Duration.ofSeconds(5);

    private Confirmation() {}

    /** Throws {@link IllegalStateException} unless the answer is yes. */
    static void require(String question, PrintWriter prompt) {
        require(question, prompt, System.in, Terminals.isStandardInput() ? null : PIPE_WAIT);
    }

    /** With {@code wait}, an answer that takes longer counts as none. */
    static void require(String question, PrintWriter prompt, InputStream answers, @Nullable Duration wait) {
        prompt.print(question + " [y/N] ");
        prompt.flush();
        String answer = readLine(answers, wait);
        if (wait != null || answer == null) {
            prompt.println();
            prompt.flush();
        }
        if (answer == null) {
            throw new IllegalStateException(
                    "no answer came, so nothing was removed. To go ahead without being asked, give --yes");
        }
        if (!answer.strip().matches("(?i)y|yes")) {
            throw new IllegalStateException("the answer was not yes, so nothing was removed");
        }
    }

    private static @Nullable String readLine(InputStream answers, @Nullable Duration wait) {
        FutureTask<Optional<String>> line = new FutureTask<>(
                () -> Optional.ofNullable(new BufferedReader(new InputStreamReader(answers, UTF_8)).readLine()));
        Thread reader = new Thread(line, "groundswell-answer");
        reader.setDaemon(true);
        reader.start();
        try {
            return (wait == null ? line.get() : line.get(wait.toMillis(), TimeUnit.MILLISECONDS)).orElse(null);
        } catch (TimeoutException | ExecutionException noAnswer) {
            return null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        }
    }
}
