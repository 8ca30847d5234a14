package io.groundswell.app.options;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;

/** Durations as people type them: 90s, 15m, 1h, 7d, 2w, 1d12h. */
public final class Durations {
    private static final Pattern PART = Pattern.compile("(\\d{1,9})([smhdw])");
    private static final Map<String, Long> SECONDS = Map.of("s", 1L, "m", 60L, "h", 3600L, "d", 86_400L, "w", 604_800L);

    private Durations() {}

    public static Duration parse(String text) {
        if (!text.matches("(" + PART.pattern() + "){1,5}")) {
            throw new TypeConversionException("'" + text + "' is not a duration such as 90s, 15m, 1h, 7d or 2w");
        }
        return Duration.ofSeconds(PART.matcher(text)
                .results()
                .mapToLong(part -> Long.parseLong(part.group(1)) * requireNonNull(SECONDS.get(part.group(2))))
                .sum());
    }
}
