package io.groundswell.connectors.input;

import io.groundswell.connectors.format.Columns;
import io.groundswell.connectors.format.Format;
import java.io.InputStream;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * How to read.
 *
 * @param format null to detect it in each file
 * @param columns of edge lists; null to detect them
 * @param skipBad whether a bad record is left out, or refuses the whole input
 * @param clock against which times in the future are refused
 * @param standardInput what the source {@code -} reads
 */
public record ReadOptions(
        @Nullable Format format,
        @Nullable Columns columns,
        boolean skipBad,
        Clock clock,
        InputStream standardInput,
        Reporter reporter) {
    /** Detects everything, skips nothing and says nothing. */
    public static ReadOptions defaults() {
        return new ReadOptions(null, null, false, Clock.systemUTC(), System.in, line -> {});
    }
}
