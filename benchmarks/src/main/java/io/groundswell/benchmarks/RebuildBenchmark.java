package io.groundswell.benchmarks;

import io.groundswell.connectors.input.Input;
import io.groundswell.connectors.input.ReadOptions;
import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.topology.Pipeline;
import io.groundswell.topology.kafka.rebuild.Rebuild;
import io.groundswell.topology.kafka.rebuild.RebuildListener;
import io.groundswell.topology.settings.RequestedSettings;
import io.groundswell.topology.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rebuild",
        description =
                "A rebuild beside a first load of the same events, in the same heap, at the default settings with daily windows.")
final class RebuildBenchmark implements Callable<Integer> {

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Documents or edges, as ingest reads them.")
    private List<Path> files = List.of();

    @Option(names = "--partitions", description = "Default: 1.")
    private int partitions = 1;

    /** The seconds of a first load, of a rebuild, and of the start after it until the status is settled. */
    private record Times(double load, double rebuild, double start) {}

    @Override
    public Integer call() throws IOException {
        System.out.printf(Locale.ROOT, "Heap: %,d MB%n", Runtime.getRuntime().maxMemory() >> 20);
        System.out.println("| input | first load, s | rebuild, s | ratio | next start, s | ratio with that start |");
        System.out.println("|---|---|---|---|---|---|");
        try (Testbed testbed = new Testbed()) {
            measure(testbed, "warm-up", files.get(0));
            for (int i = 0; i < files.size(); i++) {
                Times times = measure(testbed, "input-" + i, files.get(i));
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.1f | %.1f | %.2f | %.1f | %.2f |%n",
                        files.get(i).getFileName(),
                        times.load,
                        times.rebuild,
                        times.rebuild / times.load,
                        times.start,
                        (times.rebuild + times.start) / times.load);
            }
        }
        return 0;
    }

    private Times measure(Testbed testbed, String name, Path file) {
        Settings settings = Testbed.settings(name, partitions, 10);
        double load = load(testbed, settings, file);
        Rebuild.Site site = new Rebuild.Site(
                testbed.kafka,
                testbed.registry,
                testbed.connection(name).stateDir(),
                testbed.folder.resolve("rebuild"));
        double rebuild =
                Timing.seconds(() -> Rebuild.run(RequestedSettings.asRecorded(name), site, new RebuildListener() {
                    @Override
                    public void note(String line) {
                        System.err.println(line);
                    }

                    @Override
                    public void progress(String step, long done, long total) {}
                }));
        long start = System.nanoTime();
        Pipeline restored = testbed.start(settings, name);
        Times times = new Times(load, rebuild, (System.nanoTime() - start) / 1e9);
        restored.close();
        return times;
    }

    /** From the first event sent until all of them show. Reading the file for the first time, to sort it, is not counted. */
    private static double load(Testbed testbed, Settings settings, Path file) {
        try (Input input = Input.open(List.of(file.toString()), ReadOptions.defaults());
                Pipeline pipeline = testbed.start(settings, settings.name());
                EventProducer producer = testbed.producer(settings.name())) {
            return Timing.seconds(() -> {
                input.forEach((event, place) -> producer.send(event));
                producer.flush();
                Testbed.settle(pipeline);
            });
        }
    }
}
