package io.groundswell.topology.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.neighbourhood.Method;
import io.groundswell.algorithms.neighbourhood.Search;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.topology.time.IdlePolicy;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settings as they are recorded: by option, each with the one line of text that {@link Setting#recorded} gives. */
record RecordedValues(Map<String, String> values) {

    /** Neither an encoded path nor a stop word holds a tab. */
    private static final String SEPARATOR = "\t";

    static String ofMap(List<FieldPath> map) {
        return map.stream()
                .map(path -> path.field() + "=" + URLEncoder.encode(path.path(), UTF_8))
                .collect(Collectors.joining(SEPARATOR));
    }

    static String ofStopWords(Set<String> stopWords) {
        return String.join(SEPARATOR, new TreeSet<>(stopWords));
    }

    /** Every setting must have a value. What no option gives is taken from {@code base}. */
    Settings toSettings(Settings base) {
        return new Settings(
                base.name(),
                integer("partitions"),
                Long.parseLong(text("seed")),
                new GraphSettings(
                        constant(Layout.class, text("layout")),
                        flag("undirected"),
                        constant(EdgeDirection.class, text("direction"))),
                new ReachOptions(
                        integer("hops"),
                        integer("precision"),
                        text("counters").equals("cover"),
                        base.reach().strategy()),
                new TimeSettings(
                        duration("window"),
                        text("retain").equals(Setting.FOREVER) ? null : duration("retain"),
                        integer("keep-windows"),
                        text("grace").equals(Setting.NONE) ? null : duration("grace"),
                        constant(IdlePolicy.class, text("idle"))),
                new Analyses(
                        items("analyses", ",")
                                .map(name -> constant(Analysis.class, name))
                                .collect(Collectors.toSet()),
                        new Search(
                                constant(Method.class, text("algorithm")), integer("degree"), integer("approximation")),
                        flag("detect-per-window"),
                        integer("sample"),
                        flag("assume-simple")),
                new InputSettings(
                        items("map", SEPARATOR)
                                .map(pair -> FieldPath.parse(URLDecoder.decode(pair, UTF_8)))
                                .toList(),
                        flag("other-names")),
                new TextSettings(
                        constant(TextSettings.Extract.class, text("extract")),
                        text("language"),
                        items("stop-words", SEPARATOR).collect(Collectors.toSet())),
                base.revision());
    }

    private String text(String option) {
        return requireNonNull(values.get(option), option);
    }

    private int integer(String option) {
        return Integer.parseInt(text(option));
    }

    private boolean flag(String option) {
        return Boolean.parseBoolean(text(option));
    }

    private Stream<String> items(String option, String separator) {
        return Arrays.stream(text(option).split(separator, -1)).filter(item -> !item.isEmpty());
    }

    /** A recorded duration is a number and one unit, such as 90m. */
    private Duration duration(String option) {
        String text = text(option);
        return Duration.parse((text.endsWith("d") ? "P" : "PT") + text);
    }

    private static <E extends Enum<E>> E constant(Class<E> type, String text) {
        return Enum.valueOf(type, text.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
