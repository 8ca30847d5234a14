package io.groundswell.serdes.mapping;

import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Parses the times of one file, in the ways that people write them. Whether the day or the month comes first is learnt
 * from the file's start. If nothing there settles it, a date that could be read both ways is refused.
 */
public final class Dates {
    private static final List<String> MONTHS = List.of(
            "january",
            "february",
            "march",
            "april",
            "may",
            "june",
            "july",
            "august",
            "september",
            "october",
            "november",
            "december");
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final String CLOCK =
            "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?(?: ?(?<half>[ap])\\.?m\\.?)?(?: ?(?<zone>z|ut|(?:utc|gmt)?[-+]\\d\\d?(?::?\\d\\d)?|utc|gmt|[ecmp][sd]t))?";
    private static final String TIME = "(?:(?:,? (?:at )?|T)" + CLOCK + ")?";
    private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
    private static final String MONTH = "(?<month>[a-z]{3,9})\\.?";
    private static final String YEAR = "(?<year>\\d{4})";

    private static final Pattern EITHER_ORDER =
            compile("(?<day>\\d\\d?)(?<mark>[-/.]) ?(?<month>\\d\\d?)\\k<mark> ?" + YEAR + TIME);
    private static final List<Pattern> PLAIN = List.of(
            compile(YEAR + "[-/.](?<month>\\d\\d?)[-/.]" + DAY + TIME),
            compile(WEEKDAY + DAY + "[- /]" + MONTH + ",?[- /]" + YEAR + TIME),
            compile(WEEKDAY + MONTH + " " + DAY + ",? " + YEAR + TIME),
            compile(WEEKDAY + MONTH + " " + DAY + " " + CLOCK + " " + YEAR));
    private static final Pattern SHORT_YEAR = compile("\\d\\d?[-/. ](\\d\\d?|[a-z]{3})[-/. ]\\d\\d" + TIME);
    private static final Map<String, Integer> AMERICAN_ZONES =
            Map.of("est", -5, "edt", -4, "cst", -6, "cdt", -5, "mst", -7, "mdt", -6, "pst", -8, "pdt", -7);
    private static final Pattern IN_DIGITS = compile("((?:19|20)\\d\\d(?:0[1-9]|1[0-2])[0-3]\\d)(\\d{6})?");
    private static final int LONGEST = 80;

    private final Set<DateOrder> evidence = EnumSet.noneOf(DateOrder.class);
    private @Nullable DateOrder order;
    private boolean inDigits;

    public Dates(@Nullable DateOrder order) {
        this.order = order;
    }

    public static boolean isSpelt(String text) {
        return text.length() <= LONGEST
                && Stream.concat(PLAIN.stream(), Stream.of(EITHER_ORDER, SHORT_YEAR))
                        .anyMatch(pattern -> pattern.matcher(tidy(text)).matches());
    }

    /**
     * Runs a trial reading of the file's start, which calls {@link #parse}. If the user gave no order, and all dates
     * that showed one agreed, that order then holds for the file.
     */
    public void learn(Runnable reading) {
        reading.run();
        if (order == null && evidence.size() == 1) {
            order = evidence.iterator().next();
        }
    }

    /** Whether the text is like 20220304 or 20220304101500, which could also be a Unix time. */
    public static boolean isInDigits(String text) {
        return IN_DIGITS.matcher(text).matches();
    }

    /** From now on, reads a time such as 20220304 as a date and not as a Unix time. */
    public void expectDigits() {
        inDigits = true;
    }

    boolean readsAsDate(String digits) {
        return inDigits && isInDigits(digits);
    }

    public String description() {
        if (inDigits) {
            return ", dates as YYYYMMDD";
        }
        return order == null ? "" : order == DateOrder.DMY ? ", dates day first" : ", dates month first";
    }

    public Instant parse(String text) {
        if (readsAsDate(text)) {
            return Times.parse(text.substring(0, 8) + "T" + (text.length() > 8 ? text.substring(8) : "00"));
        }
        try {
            return Times.parse(text);
        } catch (InvalidEvent notIso) {
            if (!isSpelt(text)) {
                throw notIso;
            }
        }
        try {
            return spelt(tidy(text));
        } catch (DateTimeException e) {
            throw new InvalidEvent("time: " + InvalidEvent.excerpt(text) + " does not exist" + description(), e);
        }
    }

    private Instant spelt(String text) {
        for (Pattern pattern : PLAIN) {
            Matcher date = pattern.matcher(text);
            if (date.matches()) {
                return instant(date, month(date.group("month")), number(date, "day"));
            }
        }
        Matcher date = EITHER_ORDER.matcher(text);
        if (!date.matches()) {
            throw new InvalidEvent("time: " + InvalidEvent.excerpt(text)
                    + " has a year of two digits, which could be any of its parts: write it with four");
        }
        int first = number(date, "day");
        int second = number(date, "month");
        // Every country that writes dates with dots puts the day first.
        DateOrder shown =
                first > 12 || date.group("mark").equals(".") ? DateOrder.DMY : second > 12 ? DateOrder.MDY : null;
        if (shown != null) {
            evidence.add(shown);
        } else if (order == null && first != second) {
            throw new InvalidEvent("time: " + InvalidEvent.excerpt(text)
                    + " could have its day or its month first: give --date-order dmy or mdy");
        }
        return (order == null ? shown : order) == DateOrder.MDY
                ? instant(date, first, second)
                : instant(date, second, first);
    }

    private static Instant instant(Matcher date, int month, int day) {
        int hour = number(date, "hour");
        String half = date.group("half");
        String fraction = date.group("fraction");
        return LocalDate.of(number(date, "year"), month, day)
                .atTime(
                        half == null ? hour : hour % 12 + (half.equals("p") ? 12 : 0),
                        number(date, "minute"),
                        number(date, "second"))
                .toInstant(zone(date.group("zone")))
                .plusMillis(fraction == null ? 0 : Integer.parseInt((fraction + "00").substring(0, 3)));
    }

    private static ZoneOffset zone(@Nullable String zone) {
        String offset = zone == null ? "" : zone.replaceFirst("^[a-z]+", "");
        return offset.isEmpty()
                ? ZoneOffset.ofHours(zone == null ? 0 : AMERICAN_ZONES.getOrDefault(zone, 0))
                : ZoneOffset.of(offset);
    }

    private static int month(String month) {
        if (Character.isDigit(month.charAt(0))) {
            return Integer.parseInt(month);
        }
        return IntStream.range(0, MONTHS.size())
                        .filter(i -> MONTHS.get(i).startsWith(month))
                        .findFirst()
                        .orElseThrow(() -> new DateTimeException("no such month"))
                + 1;
    }

    private static int number(Matcher date, String group) {
        String digits = date.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static String tidy(String text) {
        return text.replaceAll("\\h+", " ").strip().toLowerCase(Locale.ROOT);
    }

    private static Pattern compile(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }
}
