package io.groundswell.app.serve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.groundswell.app.embedded.DataFolder;
import io.groundswell.app.embedded.EmbeddedBroker;
import io.groundswell.app.options.MapOption;
import io.groundswell.kafka.KafkaAdmin;
import io.groundswell.topology.kafka.admin.InputRetention;
import io.groundswell.topology.kafka.admin.PipelineReset;
import io.groundswell.topology.kafka.admin.ResetPlan;
import io.groundswell.topology.kafka.admin.RunningInstances;
import io.groundswell.topology.kafka.streams.LocalCopies;
import io.groundswell.topology.kafka.streams.StreamsSettings;
import io.groundswell.topology.settings.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Removes a pipeline's state, and with {@code --input} its input and results, once the user has seen what goes. */
@Command(
        footerHeading = "%nExamples:%n",
        footer = {"  groundswell reset", "  groundswell reset --name trial --input --yes"},
        name = "reset",
        description = {
            "Remove the derived state, and with --input the input too. Stop every instance first.",
            "It takes serve's options, to find the same Kafka and --name. To change settings and keep everything, use rebuild."
        },
        sortOptions = false,
        defaultValueProvider = ResetCommand.Defaults.class)
public final class ResetCommand implements Callable<Integer> {
    private static final String INPUT = "--input";
    private static final String YES = "--yes";

    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = INPUT, description = "Also remove the input, the results, and the watched and muted subjects.")
    private boolean input;

    @Option(names = YES, description = "Do not ask.")
    private boolean yes;

    @Mixin
    private ServeFlags flags = new ServeFlags();

    /** Not used, but accepted, so that serve's command line and its file of options work here too. */
    @Mixin
    MapOption map = new MapOption();

    /** Serve's defaults. A variable that was left in the environment must not widen a reset, or agree to one. */
    static final class Defaults implements IDefaultValueProvider {
        private final OptionDefaults ofServe = new OptionDefaults();

        @Override
        public @Nullable String defaultValue(ArgSpec argument) {
            return argument instanceof OptionSpec option && Set.of(INPUT, YES).contains(option.longestName())
                    ? null
                    : ofServe.defaultValue(argument);
        }
    }

    @Override
    public Integer call() {
        String name = flags.settings(ServeCommand.WINDOW, false, map.paths()).name();
        boolean embedded = flags.bootstrapServers == null;
        if (embedded) {
            flags.embedded.requireData();
        }
        try (Lifetime lifetime = new Lifetime()) {
            Map<String, Object> kafka = flags.kafkaConfig();
            DataFolder folder = lifetime.keep(flags.embedded.openFolder());
            List<String> deleted;
            try (Lifetime ofKafka = new Lifetime()) {
                KafkaSession session = KafkaSession.open(ofKafka, flags, kafka, folder, true);
                deleted = reset(name, session, ofKafka.keep(KafkaAdmin.connect(session.kafka())));
            }
            if (embedded) {
                EmbeddedBroker.removeFilesOfDeleted(folder.kafka(), deleted);
            }
        }
        return 0;
    }

    /** Returns the topics that were deleted. */
    private List<String> reset(String name, KafkaSession session, Admin admin) {
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        PrintWriter err = requireNonNull(spec).commandLine().getErr();
        Consumer<String> note = line -> {
            err.println(line);
            err.flush();
        };
        PipelineReset reset = new PipelineReset(admin, name, session.kafka());
        ResetPlan plan = reset.plan(input);
        if (flags.bootstrapServers == null) {
            // The embedded broker is about to apply the first release's retention, even while the user is being asked.
            InputRetention.apply(
                    admin, requireNonNullElse(plan.recorded(), Settings.DEFAULT.with(name, 1)), session.kafka());
        }
        String place =
                flags.bootstrapServers == null ? "in " + flags.embedded.folder() : "at " + flags.bootstrapServers;
        if (plan.isEmpty()) {
            out.println("'" + name + "' has no state " + place + ", so nothing was removed."
                    + (plan.otherTopics().isEmpty() ? " Check --name." : " To remove its input too, give --input."));
            out.flush();
            return List.of();
        }
        requireNoInstances(name, session, admin, note);

        Path state = session.folder().state();
        out.print(new ResetSummary(name, plan).text(place, state.resolve(name)));
        out.flush();
        if (!yes) {
            Confirmation.require("Remove it?", err);
            requireNoInstances(name, session, admin, note);
            if (!reset.plan(input).topics().equals(plan.topics())) {
                throw new IllegalStateException(
                        "the topics of '" + name + "' have changed since they were listed. Nothing was removed");
            }
        }
        reset.carryOut(plan, () -> LocalCopies.drop(state, name));
        out.println(input ? "Removed '" + name + "'." : "Removed the state of '" + name + "'.");
        out.flush();
        return plan.topics();
    }

    private static void requireNoInstances(String name, KafkaSession session, Admin admin, Consumer<String> note) {
        String own = StreamsSettings.instanceId(session.folder().state());
        RunningInstances.requireNone(admin, name, own, StreamsSettings.session(session.kafka()), note);
    }
}
