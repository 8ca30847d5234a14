package io.groundswell.app.serve;

import io.groundswell.app.options.MapOption;
import io.groundswell.topology.kafka.rebuild.Rebuild;
import io.groundswell.topology.settings.RequestedSettings;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Builds the state again from the input, in time order. */
@Command(
        footerHeading = "%nExamples:%n",
        footer = {
            "  groundswell rebuild",
            "  groundswell rebuild --window 1d --hops 2",
            "  groundswell rebuild --bootstrap-servers kafka:9092 --schema-registry-url http://registry:8081 --partitions 16"
        },
        name = "rebuild",
        description = {
            "Build the state again from the input, in time order: to place late events, or to change a setting.",
            "Stop every instance first. The options are those of serve, and one that is not given keeps its recorded value. The old state stays whole until the new one is."
        },
        sortOptions = false,
        defaultValueProvider = OptionDefaults.class)
public final class RebuildCommand implements Callable<Integer> {

    @Mixin
    private ServeFlags flags = new ServeFlags();

    @Mixin
    private MapOption map = new MapOption();

    @Override
    public Integer call() {
        RequestedSettings requested = flags.requested(flags.settings(ServeCommand.WINDOW, false, map.paths()));
        if (flags.bootstrapServers == null) {
            flags.embedded.requireData();
        }
        return Lifetime.runToEnd(lifetime -> {
            KafkaSession session = KafkaSession.open(lifetime, flags);
            lifetime.keep(new HeapWatch(lifetime::fail));
            Rebuild.run(
                    requested,
                    new Rebuild.Site(
                            session.kafka(),
                            session.registry(),
                            session.folder().state(),
                            session.folder().rebuild()),
                    new RebuildProgress(System.err, lifetime::checkNotEnded));
            System.out.println("The state of '" + requested.given().name()
                    + "' is rebuilt. Start serve again: it takes the new settings by itself.");
        });
    }
}
