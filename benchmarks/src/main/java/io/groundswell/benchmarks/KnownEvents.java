package io.groundswell.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Events that a method should find. An event is found if a label of its day or the next matches its words.
 *
 * @param all each with the day, and words that a label for it could hold
 */
record KnownEvents(List<Map.Entry<LocalDate, Pattern>> all) {
    /** What a method reports on a day. A day's reports are in order of rank. */
    record Finding(String label, boolean alert) {}

    static KnownEvents read(Path file) throws IOException {
        return new KnownEvents(Files.readAllLines(file).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split("\t", 2))
                .map(cells -> Map.entry(
                        LocalDate.parse(cells[0]), Pattern.compile("\\b(" + cells[1] + ")", Pattern.CASE_INSENSITIVE)))
                .toList());
    }

    /** Those of the odd months, or of the even ones. */
    KnownEvents inMonths(boolean odd) {
        return new KnownEvents(all.stream()
                .filter(event -> (event.getKey().getMonthValue() % 2 == 1) == odd)
                .toList());
    }

    long inFirstThree(Map<LocalDate, List<Finding>> days) {
        return found(days, findings -> findings.limit(3));
    }

    long alerted(Map<LocalDate, List<Finding>> days) {
        return found(days, findings -> findings.filter(Finding::alert));
    }

    private long found(Map<LocalDate, List<Finding>> days, UnaryOperator<Stream<Finding>> chosen) {
        return all.stream()
                .filter(event -> Stream.of(event.getKey(), event.getKey().plusDays(1))
                        .flatMap(day -> chosen.apply(days.getOrDefault(day, List.of()).stream()))
                        .anyMatch(finding ->
                                event.getValue().matcher(finding.label()).find()))
                .count();
    }
}
