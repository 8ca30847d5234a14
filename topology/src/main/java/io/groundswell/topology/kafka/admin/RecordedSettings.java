package io.groundswell.topology.kafka.admin;

import io.groundswell.topology.settings.Setting;
import io.groundswell.topology.settings.Settings;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Records the settings that shape stored state, as {@code name=value} lines, and refuses to run with others. They are taken
 * from the first record of the topic only, so instances that start together agree.
 *
 * <p>The first record also has a line for each of the {@link ChangeableSettings} that its writer knew. The latest record
 * whose key is such a setting's name overrules that line.
 */
public final class RecordedSettings {
    private static final String FORMAT = "format";

    /** The version of this record. Stored values have a version of their own, in their first byte. */
    private static final String VERSION = "1";

    private RecordedSettings() {}

    /** Returns the settings, with what they leave open taken from the topic. */
    public static Settings recordOrCheck(Settings settings, Map<String, Object> kafka) {
        SettingsTopic topic = new SettingsTopic(settings.name(), kafka);
        List<SettingsTopic.Text> records = topic.readAll();
        if (records.isEmpty()) {
            // A key of its own, or compaction would let a rival's record replace it.
            topic.append(UUID.randomUUID().toString(), describe(settings) + lines(ChangeableSettings.spell(settings)));
            records = topic.readAll();
        }
        if (records.isEmpty()) {
            throw topic.unreadable();
        }
        check(records.get(0).value(), settings);
        Map<String, String> recorded = changeable(records);
        Settings completed = ChangeableSettings.complete(settings, recorded);
        ChangeableSettings.spell(completed).forEach((name, value) -> {
            if (!value.equals(recorded.get(name))) {
                topic.append(name, lines(Map.of(name, value)));
            }
        });
        return completed;
    }

    /** The current value of each changeable setting, among others. */
    private static Map<String, String> changeable(List<SettingsTopic.Text> records) {
        Map<String, String> recorded = new HashMap<>(ChangeableSettings.UNRECORDED);
        recorded.putAll(parse(records.get(0).value()));
        for (SettingsTopic.Text later : records) {
            if (ChangeableSettings.UNRECORDED.containsKey(later.key())) {
                recorded.putAll(parse(later.value()));
            }
        }
        return recorded;
    }

    private static String lines(Map<String, String> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue() + "\n")
                .collect(Collectors.joining());
    }

    private static Map<String, String> parse(String lines) {
        return lines.lines()
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    static String describe(Settings settings) {
        return lines(shaping(settings));
    }

    static void check(String description, Settings settings) {
        Map<String, String> recorded = parse(description);
        Map<String, String> wanted = shaping(settings);
        if (!Objects.equals(wanted.get(FORMAT), recorded.get(FORMAT))) {
            throw new IllegalStateException(
                    "The stored state is in format " + recorded.get(FORMAT) + ", and this version reads format "
                            + wanted.get(FORMAT) + ": run the newer Groundswell that wrote it");
        }
        List<String> clashes = wanted.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(recorded.get(entry.getKey())))
                .map(entry ->
                        "--" + entry.getKey() + "=" + recorded.get(entry.getKey()) + " (not " + entry.getValue() + ")")
                .toList();
        if (!clashes.isEmpty()) {
            throw new IllegalStateException(
                    "The stored state of '" + settings.name() + "' was built with " + String.join(", ", clashes)
                            + ": start with the same, or start afresh with another --name or --data-dir");
        }
    }

    private static Map<String, String> shaping(Settings settings) {
        Map<String, String> shaping = new LinkedHashMap<>();
        shaping.put(FORMAT, VERSION);
        shaping.putAll(Setting.recorded(settings));
        return shaping;
    }
}
