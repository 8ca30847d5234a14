package io.groundswell.connectors.input;

import io.groundswell.connectors.format.Hints;
import java.io.InputStream;
import java.time.Clock;
import java.util.List;

/**
 * The options that apply to all sources of one input.
 *
 * @param skipBad whether a bad record is left out, or refuses the whole input
 * @param clock the clock that decides which times are too far in the future
 * @param standardInput what the source {@code -} reads
 * @param sheets the names of the sheets to read in each workbook, or none to choose them by their looks
 */
public record ReadOptions(
        Hints hints, boolean skipBad, Clock clock, InputStream standardInput, Reporter reporter, List<String> sheets) {
    public ReadOptions {
        sheets = List.copyOf(sheets);
    }

    public ReadOptions(Hints hints, boolean skipBad, Clock clock, InputStream standardInput, Reporter reporter) {
        this(hints, skipBad, clock, standardInput, reporter, List.of());
    }

    /** Options that detect every detail of the format, skip no bad record, and report nothing. */
    public static ReadOptions defaults() {
        return new ReadOptions(Hints.NONE, false, Clock.systemUTC(), System.in, line -> {});
    }
}
