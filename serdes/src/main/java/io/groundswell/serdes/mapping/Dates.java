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
    private static final Pattern SHORT_YEAR =
            compile("(?<first>\\d\\d?|[a-z]{3,9})(?<mark>[-/. ])(?<middle>\\d\\d?|[a-z]{3,9}),?\\k<mark>(?<last>\\d\\d)"
                    + TIME);
    private static final Pattern YEAR_AND_MONTH = compile("\\d{4}-(?:0[1-9]|1[0-2])");
    private static final Pattern TIME_OF_DAY = compile(CLOCK);

    /** As in POSIX, the years 69 to 99 are in the last century. */
    private static final int FIRST_SHORT_YEAR = 69;

    private static final Map<String, Integer> AMERICAN_ZONES =
            Map.of("est", -5, "edt", -4, "cst", -6, "cdt", -5, "mst", -7, "mdt", -6, "pst", -8, "pdt", -7);
    private static final int LONGEST = 80;

    private final Set<DateOrder> evidence = EnumSet.noneOf(DateOrder.class);
    private @Nullable DateOrder order;
    private DigitTimes digits = DigitTimes.UNIX;
    private String digitsNote = "";

    public Dates(@Nullable DateOrder order) {
        this.order = order;
    }

    public static boolean isSpelt(String text) {
        if (text.length() > LONGEST) {
            return false;
        }
        String tidy = tidy(text);
        Matcher shortYear = SHORT_YEAR.matcher(tidy);
        return Stream.concat(PLAIN.stream(), Stream.of(EITHER_ORDER, YEAR_AND_MONTH))
                        .anyMatch(pattern -> pattern.matcher(tidy).matches())
                || (shortYear.matches() && hasMonth(shortYear.group("first"), shortYear.group("middle")));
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

    /** Whether the text is like 17:30, without a day. */
    public static boolean isTimeOfDay(String text) {
        return text.length() <= LONGEST && TIME_OF_DAY.matcher(text).matches();
    }

    /** Learns from the first times of a file what a time that is only digits means. Until then it is a Unix time. */
    public void expect(List<String> times) {
        digits = DigitTimes.of(times);
        if (digits == DigitTimes.UNIX) {
            digitsNote = ", small times as seconds since 1970";
        } else if (times.stream().anyMatch(DigitTimes::isDay)) {
            digitsNote = ", dates as YYYYMMDD";
        } else if (times.stream().anyMatch(DigitTimes::isYear)) {
            digitsNote = ", a year or a month as its first day";
        }
    }

    /** For a single record, whose time has another name than "time". */
    public static Dates ofCalendar() {
        Dates dates = new Dates(null);
        dates.digits = DigitTimes.CALENDAR_OR_UNIX;
        return dates;
    }

    /** Whether this number is surely Unix seconds or milliseconds, so that it need not be parsed. */
    public boolean isUnix(double time) {
        return digits == DigitTimes.UNIX
                || (time >= DigitTimes.EARLIEST_UNIX && time < 1e11)
                || (time >= 1e12 && time < 1e13);
    }

    public String description() {
        if (order == null) {
            return digitsNote;
        }
        return digitsNote
                + switch (order) {
                    case DMY -> ", dates day first";
                    case MDY -> ", dates month first";
                    case YMD -> ", dates year first";
                };
    }

    /** As {@link #parse}, but an empty cell or a placeholder such as NA gives null. */
    public @Nullable Instant parseIfPresent(String text) {
        return text.isEmpty() || Placeholders.contains(text) ? null : parse(text);
    }

    public Instant parse(String text) {
        try {
            return Times.parse(digits.rewrite(text));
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
                return instant(date, number(date, "year"), month(date.group("month")), number(date, "day"));
            }
        }
        if (YEAR_AND_MONTH.matcher(text).matches()) {
            return Times.parse(text + "-01");
        }
        Matcher date = EITHER_ORDER.matcher(text);
        if (!date.matches()) {
            return withShortYear(text);
        }
        DateOrder known = order == DateOrder.YMD ? null : order;
        int first = number(date, "day");
        int second = number(date, "month");
        // Every country that writes dates with dots puts the day first.
        DateOrder shown =
                first > 12 || date.group("mark").equals(".") ? DateOrder.DMY : second > 12 ? DateOrder.MDY : null;
        if (shown != null) {
            evidence.add(shown);
        } else if (known == null && first != second) {
            throw new InvalidEvent("time: " + InvalidEvent.excerpt(text)
                    + " could have its day or its month first: give --date-order dmy or mdy");
        }
        return (known == null ? shown : known) == DateOrder.MDY
                ? instant(date, number(date, "year"), first, second)
                : instant(date, number(date, "year"), second, first);
    }

    /** Whether these first two parts of a date are two numbers, or a number and the name of a month. */
    private static boolean hasMonth(String first, String middle) {
        List<String> words =
                Stream.of(first, middle).filter(part -> !isDigits(part)).toList();
        return words.isEmpty()
                || (words.size() == 1 && MONTHS.stream().anyMatch(month -> month.startsWith(words.get(0))));
    }

    private Instant withShortYear(String text) {
        Matcher date = SHORT_YEAR.matcher(text);
        if (!date.matches()) {
            throw new DateTimeException("not a date");
        }
        String first = date.group("first");
        String middle = date.group("middle");
        int last = number(date, "last");
        // Only with the month first can the middle part be anything but a month.
        boolean monthFirst = !isDigits(first) || (isDigits(middle) && Integer.parseInt(middle) > 12);
        if (monthFirst && isDigits(first)) {
            evidence.add(DateOrder.MDY);
        }
        if (order == null && !monthFirst) {
            throw new InvalidEvent("time: " + InvalidEvent.excerpt(text)
                    + " has a year of two digits, so its order is not clear: give --date-order dmy, mdy or ymd");
        }
        if (!isDigits(first) || order == null || (order == DateOrder.MDY && isDigits(middle))) {
            return instant(date, fullYear(last), month(first), Integer.parseInt(middle));
        }
        return order == DateOrder.YMD
                ? instant(date, fullYear(Integer.parseInt(first)), month(middle), last)
                : instant(date, fullYear(last), month(middle), Integer.parseInt(first));
    }

    private static boolean isDigits(String part) {
        return Character.isDigit(part.charAt(0));
    }

    private static int fullYear(int year) {
        return year + (year < FIRST_SHORT_YEAR ? 2000 : 1900);
    }

    private static Instant instant(Matcher date, int year, int month, int day) {
        int hour = number(date, "hour");
        String half = date.group("half");
        String fraction = date.group("fraction");
        return LocalDate.of(year, month, day)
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
        if (isDigits(month)) {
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
