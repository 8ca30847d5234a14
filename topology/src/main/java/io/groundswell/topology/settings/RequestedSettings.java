package io.groundswell.topology.settings;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The settings that a command was given.
 *
 * @param given holds the default of each setting that is left open
 * @param leftOpen the options that were not given, without their dashes. They take their recorded values.
 */
public record RequestedSettings(Settings given, Set<String> leftOpen) {

    /** A null in the settings also leaves its option open. */
    public RequestedSettings {
        Set<String> open = new HashSet<>(leftOpen);
        Map.of(
                        "other-names", given.input().otherNames() == null,
                        "extract", given.text().extract() == null,
                        "language", given.text().language() == null,
                        "stop-words", given.text().stopWords() == null)
                .forEach((option, isNull) -> {
                    if (isNull) {
                        open.add(option);
                    }
                });
        leftOpen = Set.copyOf(open);
    }

    public static RequestedSettings of(Settings given) {
        return new RequestedSettings(given, Set.of());
    }

    /** Leaves every option open. */
    public static RequestedSettings asRecorded(String name) {
        return new RequestedSettings(
                Settings.DEFAULT.with(name, 1),
                Setting.recorded(Settings.DEFAULT).keySet());
    }

    /** The given settings, with what they leave open taken from the recorded values, where there is one. */
    public Settings complete(Map<String, String> recorded) {
        Map<String, String> values = Setting.recorded(given);
        values.replaceAll((option, value) -> leftOpen.contains(option) ? recorded.getOrDefault(option, value) : value);
        // Without reach one hop is recorded, which nobody chose.
        if (leftOpen.contains("hops") && !recorded.getOrDefault("analyses", "").startsWith(Analysis.REACH.toString())) {
            values.put("hops", String.valueOf(Settings.DEFAULT.reach().hops()));
        }
        return new RecordedValues(values).toSettings(given);
    }
}
