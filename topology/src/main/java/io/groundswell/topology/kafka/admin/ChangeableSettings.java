package io.groundswell.topology.kafka.admin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.groundswell.topology.settings.InputSettings;
import io.groundswell.topology.settings.Setting;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TextSettings;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The settings that are recorded, but that a later start may change, in the form in which they are recorded. They say how
 * input is read, so a change leaves the stored state valid.
 */
final class ChangeableSettings {
    private static final String OTHER_NAMES = "other-names";
    private static final String EXTRACT = "extract";
    private static final String LANGUAGE = "language";
    private static final String STOP_WORDS = "stop-words";

    /** {@link TextSettings} leaves no tab in a stop word. */
    private static final String SEPARATOR = "\t";

    /** Each setting's value in a pipeline that was made before the setting existed. It keeps what that pipeline did. */
    static final Map<String, String> UNRECORDED =
            Map.of(OTHER_NAMES, "false", EXTRACT, "never", LANGUAGE, TextSettings.DETECT, STOP_WORDS, "");

    private ChangeableSettings() {}

    /** The values by name, each of one line. What the settings leave open has the default for a new pipeline. */
    static Map<String, String> spell(Settings settings) {
        Map<String, String> values = new LinkedHashMap<>();
        values.put(OTHER_NAMES, Setting.spell(settings.input().readsOtherNames()));
        values.put(EXTRACT, Setting.spell(settings.text().extractOrDefault()));
        values.put(LANGUAGE, settings.text().languageOrDefault());
        values.put(
                STOP_WORDS, String.join(SEPARATOR, new TreeSet<>(settings.text().stopWordsOrDefault())));
        return values;
    }

    /** The given settings, with what they leave open taken from the recorded values. */
    static Settings complete(Settings given, Map<String, String> recorded) {
        boolean otherNames =
                requireNonNullElse(given.input().otherNames(), Boolean.parseBoolean(recorded.get(OTHER_NAMES)));
        String stopWords = requireNonNull(recorded.get(STOP_WORDS));
        TextSettings text = new TextSettings(
                TextSettings.Extract.valueOf(
                        requireNonNull(recorded.get(EXTRACT)).toUpperCase(Locale.ROOT)),
                recorded.get(LANGUAGE),
                stopWords.isEmpty() ? Set.of() : Set.of(stopWords.split(SEPARATOR, -1)));
        return given.with(new InputSettings(given.input().map(), otherNames))
                .with(given.text().orElse(text));
    }
}
