package io.groundswell.topology.settings;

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
 * in Kafka and shown in the API.
 *
 * @param option the option's name, without the leading dashes
 * @param use where the setting appears
 */
public record Setting(String option, Function<Settings, @Nullable Object> value, Use use) {
    /** Where a setting appears. */
    public enum Use {
        /** It shapes the stored state, so it is recorded, and a restart with another value is refused. */
        RECORDED,
        /** It is listed in {@code /status}. */
        SHOWN,
        RECORDED_AND_SHOWN
    }

    /** In the order in which they are recorded. */
    public static final List<Setting> ALL = List.of(
            new Setting("name", Settings::name, Use.SHOWN),
            new Setting("partitions", Settings::partitions, Use.RECORDED_AND_SHOWN),
            new Setting("hops", all -> all.reach().hops(), Use.RECORDED_AND_SHOWN),
            new Setting("precision", all -> all.reach().precision(), Use.RECORDED_AND_SHOWN),
            new Setting("counters", all -> all.reach().coverOnly() ? "cover" : "all", Use.SHOWN),
            new Setting("window", all -> all.time().window(), Use.RECORDED_AND_SHOWN),
            new Setting("retain", all -> all.time().retain(), Use.SHOWN),
            new Setting("grace", all -> all.time().grace(), Use.SHOWN),
            new Setting("idle", all -> spell(all.time().idle()), Use.SHOWN),
            new Setting("keep-windows", all -> all.time().keepWindows(), Use.SHOWN),
            new Setting("layout", all -> spell(all.graph().layout()), Use.RECORDED_AND_SHOWN),
            new Setting("undirected", all -> all.graph().undirected(), Use.RECORDED_AND_SHOWN),
            new Setting(
                    "map",
                    all -> all.input().map().stream().map(FieldPath::toString).toList(),
                    Use.SHOWN),
            new Setting("other-names", all -> all.input().readsOtherNames(), Use.SHOWN),
            new Setting("extract", all -> spell(all.text().extractOrDefault()), Use.SHOWN),
            new Setting("language", all -> all.text().languageOrDefault(), Use.SHOWN),
            new Setting("stop-words", all -> all.text().stopWordsOrDefault().size(), Use.SHOWN),
            new Setting("analyses", all -> all.analyses().names(), Use.RECORDED_AND_SHOWN),
            new Setting("algorithm", all -> spell(all.analyses().search().method()), Use.RECORDED),
            new Setting("degree", all -> all.analyses().search().degree(), Use.RECORDED_AND_SHOWN),
            new Setting("approximation", all -> all.analyses().search().approximation(), Use.RECORDED_AND_SHOWN),
            new Setting("detect-per-window", all -> all.analyses().detectPerWindow(), Use.RECORDED),
            new Setting("sample", all -> all.analyses().sample(), Use.RECORDED),
            new Setting("assume-simple", all -> all.analyses().assumeSimple(), Use.RECORDED),
            new Setting("seed", Settings::seed, Use.RECORDED_AND_SHOWN));

    /** The settings that shape the stored state, by option, with their values as the command line spells them. */
    public static Map<String, String> recorded(Settings settings) {
        Map<String, String> recorded = new LinkedHashMap<>();
        for (Setting setting : ALL) {
            if (setting.use != Use.SHOWN) {
                recorded.put(setting.option, spell(setting.value.apply(settings)));
            }
        }
        return recorded;
    }

    /** The settings that the API lists, under names in camel case: {@code keep-windows} is {@code keepWindows}. */
    public static Map<String, @Nullable Object> shown(Settings settings) {
        Map<String, @Nullable Object> shown = new LinkedHashMap<>();
        for (Setting setting : ALL) {
            if (setting.use != Use.RECORDED) {
                String name = Pattern.compile("-(.)")
                        .matcher(setting.option)
                        .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
                shown.put(name, setting.value.apply(settings));
            }
        }
        return shown;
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
