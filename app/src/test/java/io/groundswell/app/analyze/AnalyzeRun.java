package io.groundswell.app.analyze;

import io.groundswell.app.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs {@code analyze} on some text. */
final class AnalyzeRun {
    private AnalyzeRun() {}

    /** The text goes into {@code edges.txt} in the folder. The answer is JSON unless the command names a format. */
    static Cli of(Path folder, String text, String command) throws IOException {
        Path file = Files.writeString(folder.resolve("edges.txt"), text);
        String options = command.contains("--format") ? command : command + " --format json";
        return Cli.run(Stream.concat(Stream.of(("analyze " + options).split(" ")), Stream.of(file))
                .toArray());
    }
}
