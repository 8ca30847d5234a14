package io.groundswell.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.app.Main;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "analyses",
        description = "The time and the memory of each analyze command that reads the edges several times.")
final class AnalysesBenchmark implements Callable<Integer> {
    private static final List<Integer> HEAP_MEGABYTES =
            List.of(48, 64, 96, 128, 192, 256, 384, 512, 1024, 2048, 4096, 8192);
    private static final int HYPERBALL_PRECISION = 8;

    @Parameters(paramLabel = "GRAPH", description = "It is read as undirected.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws IOException, InterruptedException {
        GraphFile graph = new GraphFile(file, true);
        System.out.println("| analyze | s | heap, MB | result |\n|---|---|---|---|");
        for (String command : List.of(
                "densest",
                "communities",
                "communities --algorithm pivot",
                "pagerank",
                "pagerank --from " + graph.ids.get(0),
                "independent",
                "matching --passes 3",
                "matching --passes 10",
                "distances",
                "sparsifier")) {
            measure(command);
        }
        System.out.println("\n" + HyperBallBaseline.distances(graph, HYPERBALL_PRECISION));
        return 0;
    }

    /** The time is that of the whole command with the largest heap. The memory is the smallest of the heaps in which it succeeds. */
    private void measure(String command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        String figures = run(command, HEAP_MEGABYTES.get(HEAP_MEGABYTES.size() - 1))
                .orElseThrow(() -> new IllegalStateException(command + " failed"));
        double seconds = (System.nanoTime() - start) / 1e9;
        for (int megabytes : HEAP_MEGABYTES) {
            if (run(command, megabytes).isPresent()) {
                System.out.printf(Locale.ROOT, "| `%s` | %.1f | %d | %s |%n", command, seconds, megabytes, figures);
                return;
            }
        }
    }

    private Optional<String> run(String command, int megabytes) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + megabytes + "m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "analyze"));
        words.addAll(List.of(command.split(" ")));
        words.addAll(List.of("--undirected", "--limit", "0", file.toString()));
        Process process = new ProcessBuilder(words)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return process.waitFor() == 0
                ? Optional.of(out.lines()
                        .skip(2)
                        .map(line -> line.replaceAll(" +", " "))
                        .collect(Collectors.joining(", ")))
                : Optional.empty();
    }
}
