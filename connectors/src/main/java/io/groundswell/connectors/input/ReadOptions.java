package io.groundswell.connectors.input;

import io.groundswell.connectors.format.Hints;
import java.io.InputStream;
import java.time.Clock;

/**
 * How to read.
 *
 * @param skipBad whether a bad record is left out, or refuses the whole input
 * @param clock against which times in the future are refused
 * @param standardInput what the source {@code -} reads
 */
public record ReadOptions(Hints hints, boolean skipBad, Clock clock, InputStream standardInput, Reporter reporter) {
    /** Detects everything, skips nothing and says nothing. */
    public static ReadOptions defaults() {
        return new ReadOptions(Hints.NONE, false, Clock.systemUTC(), System.in, line -> {});
    }
}
