package io.groundswell.app.serve;

import static java.util.Objects.requireNonNull;

import io.groundswell.app.options.OptionValues;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.topology.settings.RequestedSettings;
import io.groundswell.topology.settings.Setting;
import io.groundswell.topology.settings.Settings;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** All options of {@code serve}, which {@code demo}, {@code rebuild} and {@code reset} take too. */
final class ServeFlags {
    private static final Set<String> NOT_REPEATED =
            Set.of("--port", "--host", "--token", "--no-token", "--advertised-url", "--webhook", "--webhook-send");

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Mixin
    ListenFlags listen = new ListenFlags();

    @Mixin
    EmbeddedFlags embedded = new EmbeddedFlags();

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "Use this Kafka, not an embedded one.")
    @Nullable
    String bootstrapServers;

    @Option(names = "--schema-registry-url", paramLabel = "URL", description = "The schema registry of that Kafka.")
    @Nullable
    URI schemaRegistryUrl;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client and Streams properties. basic.auth.user.info is the registry's user:password.")
    private @Nullable Path kafkaConfig;

    @Mixin
    private PipelineFlags pipeline = new PipelineFlags();

    @Mixin
    WebhookFlags webhook = new WebhookFlags();

    /** Declared here so that the option is accepted. The file itself is read by {@link OptionDefaults}. */
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A file of these options, as name=value lines without the dashes.")
    @Nullable
    Path config;

    /**
     * Checks the options against each other, and returns the settings. The arguments are those of {@link
     * PipelineFlags}.
     */
    Settings settings(Duration suitedWindow, boolean declaredUndirected, List<FieldPath> map) {
        if ((bootstrapServers == null) != (schemaRegistryUrl == null)) {
            throw badUsage("--bootstrap-servers and --schema-registry-url go together");
        }
        OptionValues.checkHttp(requireNonNull(command), "--schema-registry-url", schemaRegistryUrl);
        OptionValues.checkHttp(requireNonNull(command), "--webhook", webhook.url);
        OptionValues.checkHttp(requireNonNull(command), "--advertised-url", listen.advertisedUrl);
        try {
            listen.check();
            webhook.check();
            return pipeline.settings(suitedWindow, declaredUndirected, map);
        } catch (IllegalArgumentException e) {
            throw badUsage(String.valueOf(e.getMessage()));
        }
    }

    /** The settings, with those options left open that neither the command line, the environment nor the file gave. */
    RequestedSettings requested(Settings settings) {
        CommandSpec spec = requireNonNull(command);
        OptionDefaults defaults = (OptionDefaults) spec.defaultValueProvider();
        return new RequestedSettings(
                settings,
                Setting.ALL.stream()
                        .map(Setting::option)
                        .filter(name -> {
                            OptionSpec option = spec.findOption("--" + name);
                            return !spec.commandLine().getParseResult().hasMatchedOption(option)
                                    && defaults.defaultValue(option) == null;
                        })
                        .collect(Collectors.toSet()));
    }

    /** Another command with the options of this command line, as one would type it. Those on the dashboard and any password are left out. */
    String asCommand(String name) {
        CommandSpec spec = requireNonNull(command);
        StringBuilder line = new StringBuilder("groundswell ").append(name);
        for (OptionSpec option :
                new LinkedHashSet<>(spec.commandLine().getParseResult().matchedOptions())) {
            if (!NOT_REPEATED.contains(option.longestName())) {
                boolean isFlag = option.arity().min() == 0;
                for (String value : option.originalStringValues()) {
                    line.append(' ').append(option.longestName());
                    if (!isFlag || value.equalsIgnoreCase("false")) {
                        line.append(isFlag ? '=' : ' ')
                                .append(quoted(value.replaceFirst("://[^/]*@", "://USER:PASSWORD@")));
                    }
                }
            }
        }
        return line.toString();
    }

    /** The value as one word of a shell's command line. */
    static String quoted(String value) {
        return value.matches("[\\w@%+=:,./-]+") ? value : "'" + value.replace("'", "'\\''") + "'";
    }

    Map<String, Object> kafkaConfig() {
        return OptionValues.kafkaConfig(requireNonNull(command), kafkaConfig);
    }

    ParameterException badUsage(String message) {
        return new ParameterException(requireNonNull(command).commandLine(), message);
    }
}
