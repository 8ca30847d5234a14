package io.groundswell.serdes.mapping;

import io.groundswell.serdes.event.InvalidEvent;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a time that is only digits means. 2019 and 20220304 are Unix times in 1970, but nearly always a year and a day.
 * They are Unix times only among other small numbers, such as the steps 1, 2, 3.
 */
public enum DigitTimes {
    /** Every number is a Unix time. */
    UNIX,
    /** Nothing is known of the times. A number such as 20220304 is a day, but 2019 may be a step. */
    DAYS,
    /** Years, months and days are read as such, and other numbers as Unix times. */
    CALENDAR_OR_UNIX,
    /** The first times were all dates, so a small number that is no date is refused. */
    CALENDAR;

    /** As a Unix time this is March 1973. Few weights are larger, and few times are smaller. */
    public static final double EARLIEST_UNIX = 1e8;

    private static final String MONTH = "(?:0[1-9]|1[0-2])";

    /** A data frame writes a column of whole numbers with ".0" if it has gaps. */
    private static final Pattern DAY =
            Pattern.compile("((?:19|20)\\d\\d" + MONTH + "[0-3]\\d)(\\d{4}|\\d{6})?(?:\\.0)?");

    private static final Pattern YEAR = Pattern.compile("((?:1[5-9]|20)\\d\\d)(" + MONTH + ")?(?:\\.0)?");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,19}(?:\\.\\d{0,20})?");
    private static final Pattern MICROS_OR_NANOS = Pattern.compile("\\d{16}|\\d{19}");
    private static final int MILLISECOND_DIGITS = 13;

    /** Chooses by the first times of a file. */
    static DigitTimes of(List<String> times) {
        if (times.isEmpty()) {
            return DAYS;
        }
        if (times.stream().anyMatch(DigitTimes::isStep)) {
            return UNIX;
        }
        return times.stream().filter(NUMBER.asMatchPredicate()).allMatch(time -> isDay(time) || isYear(time))
                ? CALENDAR
                : CALENDAR_OR_UNIX;
    }

    /** Whether the text is like 20220304 or 20220304101500. */
    public static boolean isDay(String text) {
        return DAY.matcher(text).matches();
    }

    /** Whether the text is like 2019 or 201903. */
    public static boolean isYear(String text) {
        return YEAR.matcher(text).matches();
    }

    /** Whether the text is a number that is no date, and that is too small for a likely Unix time. */
    public static boolean isStep(String text) {
        return NUMBER.matcher(text).matches()
                && Double.parseDouble(text) < EARLIEST_UNIX
                && !isDay(text)
                && !isYear(text);
    }

    /** Returns a date in digits as ISO 8601, and a finer Unix time in milliseconds. Other text is returned as it is. */
    public String rewrite(String text) {
        // Files hold millions of Unix seconds, milliseconds and ISO dates, so those skip the patterns.
        boolean unix = text.length() == MILLISECOND_DIGITS || (text.length() == 10 && text.charAt(8) != '.');
        if (this == UNIX || unix || text.startsWith("-", 4)) {
            return text;
        }
        Matcher day = DAY.matcher(text);
        if (day.matches()) {
            return day.group(1) + "T" + Objects.requireNonNullElse(day.group(2), "00");
        }
        Matcher year = YEAR.matcher(text);
        if (this != DAYS && year.matches()) {
            return year.group(1) + "-" + Objects.requireNonNullElse(year.group(2), "01") + "-01";
        }
        if (this == CALENDAR && isStep(text)) {
            throw new InvalidEvent("time: " + InvalidEvent.excerpt(text)
                    + " is no date, as the first times are, and is very small for a Unix time: write it as 2022-02-24");
        }
        return MICROS_OR_NANOS.matcher(text).matches() ? text.substring(0, MILLISECOND_DIGITS) : text;
    }
}
