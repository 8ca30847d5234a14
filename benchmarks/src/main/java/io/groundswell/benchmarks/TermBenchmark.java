package io.groundswell.benchmarks;

import io.groundswell.terms.Extraction;
import io.groundswell.terms.Language;
import io.groundswell.terms.TermExtractor;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "terms", description = "The term extractor's speed on one thread, and the languages that it tells.")
final class TermBenchmark implements Callable<Integer> {
    /** The first rounds warm the JVM up. */
    private static final int ROUNDS = 3;

    @Parameters(paramLabel = "FILE", description = "A document on each line: its title, a tab and its text.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws IOException {
        List<String[]> documents = Files.readAllLines(file).stream()
                .map(line -> line.split("\t", 2))
                .toList();
        TermExtractor extractor = new TermExtractor(null, Set.of());
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        for (int round = 0; round < ROUNDS; round++) {
            Map<Language, Integer> languages = new EnumMap<>(Language.class);
            double terms = 0;
            long start = threads.getCurrentThreadCpuTime();
            for (String[] document : documents) {
                Extraction found = extractor.extract(document[0], document.length > 1 ? document[1] : null);
                languages.merge(found.language(), 1, Integer::sum);
                terms += found.terms().size();
            }
            double perSecond = documents.size() * 1e9 / (threads.getCurrentThreadCpuTime() - start);
            System.out.printf(
                    Locale.ROOT,
                    "%.0f documents a second of CPU time, %.1f terms each, languages %s%n",
                    perSecond,
                    terms / documents.size(),
                    languages);
        }
        return 0;
    }
}
