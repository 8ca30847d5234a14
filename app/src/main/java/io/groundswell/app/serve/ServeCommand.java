package io.groundswell.app.serve;

import io.groundswell.app.options.MapOption;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.SettingsChange;
import io.groundswell.topology.settings.TimeSettings;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Starts the pipeline and the dashboard, prints the dashboard's URL, and runs until it is stopped. */
@Command(
        footerHeading = "%nExamples:%n",
        footer = {
            "  groundswell serve --window 1d --retain 30d",
            "  groundswell serve --bootstrap-servers kafka:9092 --schema-registry-url http://registry:8081 --partitions 8"
        },
        name = "serve",
        description = {
            "Run the pipeline and the dashboard.",
            "Each option can also come from GROUNDSWELL_<OPTION> or from --config. An option that says what is computed, and is not given, takes the value that it last had. The defaults are for a new pipeline."
        },
        sortOptions = false,
        defaultValueProvider = OptionDefaults.class)
public final class ServeCommand implements Callable<Integer> {
    static final Duration WINDOW = TimeSettings.DEFAULT.window();

    @Mixin
    ServeFlags flags = new ServeFlags();

    @Mixin
    private MapOption map = new MapOption();

    Settings settings() {
        return flags.settings(WINDOW, false, map.paths());
    }

    @Override
    public Integer call() {
        Settings settings = settings();
        try {
            return Lifetime.run(
                    lifetime -> System.out.println(Instance.start(lifetime, flags, settings, Instance.Purpose.SERVICE)
                            .url()));
        } catch (SettingsChange.NeedsRebuild refusal) {
            throw new IllegalStateException(
                    refusal.getMessage()
                            + ". To keep that, leave these options out. To change it and keep the data, stop every instance and run: "
                            + flags.asCommand("rebuild"),
                    refusal);
        }
    }
}
