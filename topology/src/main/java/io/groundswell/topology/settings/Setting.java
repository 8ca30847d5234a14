package io.groundswell.topology.settings;

import static java.util.Objects.requireNonNullElse;

import io.groundswell.serdes.mapping.FieldPath;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One setting under the name of its command-line option. {@link #ALL} is the one list from which the settings are recorded
 * in Kafka and shown in the API. {@link RecordedValues} reads them back.
 *
 * @param option the option's name, without the leading dashes
 * @param text the value on one line, as it is recorded
 * @param shown the value that {@code /status} lists, or null if it does not list this setting
 */
public record Setting(
        String option,
        Change change,
        Function<Settings, String> text,
        @Nullable Function<Settings, @Nullable Object> shown) {

    /** What it takes to change a setting. */
    public enum Change {
        /** It shapes the history, which only the input can give again. */
        REBUILD,
        /** A restart, after which an analysis is derived again from the stored graph. */
        DERIVATION,
        /** A restart. The new value applies from then on. */
        RESTART
    }

    /** In place of the duration of {@code --retain}. */
    public static final String FOREVER = "forever";

    /** In place of the duration of {@code --grace}, or of the pairs of {@code --map}. */
    public static final String NONE = "none";

    /** In the order in which they are recorded. */
    public static final List<Setting> ALL = List.of(
            shown("partitions", Change.REBUILD, Settings::partitions),
            shown("hops", Change.REBUILD, all -> all.reach().hops()),
            shown("precision", Change.REBUILD, all -> all.reach().precision()),
            shown("counters", Change.RESTART, all -> all.reach().coverOnly() ? "cover" : "all"),
            shown("window", Change.REBUILD, all -> all.time().window()),
            optional("retain", FOREVER, all -> all.time().retain()),
            optional("grace", NONE, all -> all.time().grace()),
            shown("idle", Change.RESTART, all -> spell(all.time().idle())),
            shown("keep-windows", Change.RESTART, all -> all.time().keepWindows()),
            shown("layout", Change.REBUILD, all -> spell(all.graph().layout())),
            shown("undirected", Change.REBUILD, all -> all.graph().undirected()),
            shown("direction", Change.REBUILD, all -> spell(all.graph().direction())),
            new Setting(
                    "map",
                    Change.RESTART,
                    all -> RecordedValues.ofMap(all.input().map()),
                    all -> all.input().map().stream().map(FieldPath::toString).toList()),
            shown("other-names", Change.RESTART, all -> all.input().readsOtherNames()),
            shown("extract", Change.RESTART, all -> spell(all.text().extractOrDefault())),
            shown("language", Change.RESTART, all -> all.text().languageOrDefault()),
            new Setting(
                    "stop-words",
                    Change.RESTART,
                    all -> RecordedValues.ofStopWords(all.text().stopWordsOrDefault()),
                    all -> all.text().stopWordsOrDefault().size()),
            shown("analyses", Change.DERIVATION, all -> all.analyses().names()),
            unshown("algorithm", all -> all.analyses().search().method()),
            shown("degree", Change.DERIVATION, all -> all.analyses().search().degree()),
            shown(
                    "approximation",
                    Change.DERIVATION,
                    all -> all.analyses().search().approximation()),
            unshown("detect-per-window", all -> all.analyses().detectPerWindow()),
            unshown("sample", all -> all.analyses().sample()),
            unshown("assume-simple", all -> all.analyses().assumeSimple()),
            shown("seed", Change.DERIVATION, Settings::seed));

    private static Setting shown(String option, Change change, Function<Settings, @Nullable Object> value) {
        return new Setting(option, change, all -> spell(value.apply(all)), value);
    }

    private static Setting unshown(String option, Function<Settings, Object> value) {
        return new Setting(option, Change.DERIVATION, all -> spell(value.apply(all)), null);
    }

    private static Setting optional(String option, String absent, Function<Settings, @Nullable Object> value) {
        return new Setting(option, Change.RESTART, all -> spell(requireNonNullElse(value.apply(all), absent)), value);
    }

    /** Every setting by its option, as it is recorded. */
    public static Map<String, String> recorded(Settings settings) {
        Map<String, String> recorded = new LinkedHashMap<>();
        ALL.forEach(setting -> recorded.put(setting.option, setting.text.apply(settings)));
        return recorded;
    }

    /** The settings that the API lists, under names in camel case: {@code keep-windows} is {@code keepWindows}. */
    public static Map<String, @Nullable Object> shown(Settings settings) {
        Map<String, @Nullable Object> shown = new LinkedHashMap<>();
        shown.put("name", settings.name());
        for (Setting setting : ALL) {
            if (setting.shown != null) {
                String name = Pattern.compile("-(.)")
                        .matcher(setting.option)
                        .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
                shown.put(name, setting.shown.apply(settings));
            }
        }
        return shown;
    }

    /** The settings that differ between two sets. */
    public static List<Setting> differing(Settings one, Settings other) {
        return ALL.stream()
                .filter(setting -> !setting.text.apply(one).equals(setting.text.apply(other)))
                .toList();
    }

    /** This setting's value for a message. It is what one would type, except that stop words are only counted. */
    public String describe(Settings settings) {
        String value = shown != null && (option.equals("map") || option.equals("stop-words"))
                ? spell(shown.apply(settings))
                : text.apply(settings);
        return option.equals("stop-words") ? "(a list of " + value + ")" : value.isEmpty() ? NONE : value;
    }

    /** A value as one would type it after its option. */
    public static String spell(@Nullable Object value) {
        if (value instanceof Duration duration) {
            return inLargestUnit(duration.toSeconds());
        }
        if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        if (value instanceof List<?> items) {
            return items.stream().map(Setting::spell).collect(Collectors.joining(","));
        }
        return String.valueOf(value);
    }

    private static String inLargestUnit(long seconds) {
        if (seconds % 3600 == 0) {
            return seconds % 86_400 == 0 ? seconds / 86_400 + "d" : seconds / 3600 + "h";
        }
        return seconds % 60 == 0 ? seconds / 60 + "m" : seconds + "s";
    }
}
