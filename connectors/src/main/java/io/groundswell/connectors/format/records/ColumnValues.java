package io.groundswell.connectors.format.records;

import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.serdes.mapping.Dates;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The values of one column or key in a file's first records, and what they look like. Blank values are left out. */
final class ColumnValues {
    /** This many values show what a column holds. */
    static final int SAMPLE = 200;

    private static final int LONGEST = 2000;
    private static final Pattern WORD = Pattern.compile("\\p{P}{0,2}\\p{L}[\\p{L}\\p{M}'’.&-]*+\\p{P}{0,3}");
    private static final Pattern LONG_WORD_WITHOUT_CAPITAL =
            Pattern.compile("(?:^|\\s)[\\p{Ll}\\p{Lo}][\\p{L}\\p{M}]{3}");

    /** These scripts put no spaces between words. Two of their letters count as one word. */
    private static final Pattern UNSPACED_LETTER =
            Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]");

    private static final Pattern ISO_DATE =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:[T ]\\d[-+:.,\\d ]*(?:Z|UTC)?)?|\\d{8}T\\d+Z?");

    /** Seconds or milliseconds, from the year 2001 to 2033. */
    private static final Pattern UNIX_TIME = Pattern.compile("1\\d{9}(?:\\d{3}|\\.\\d+)?");

    private final List<String> values;
    private final double words;

    ColumnValues(Stream<String> values) {
        this.values = values.map(String::strip)
                .filter(value -> !value.isEmpty())
                .limit(SAMPLE)
                .map(value -> value.substring(0, Math.min(value.length(), LONGEST)))
                .toList();
        this.words =
                this.values.stream().mapToDouble(ColumnValues::words).average().orElse(0);
    }

    /** The mean number of words in a value. */
    double words() {
        return words;
    }

    boolean areDates() {
        return most(ColumnValues::isDate);
    }

    boolean areUnixTimes() {
        return most(UNIX_TIME.asMatchPredicate());
    }

    boolean areNumbers() {
        return most(Cells::isNumber);
    }

    boolean areUrls() {
        return most(value -> value.matches("https?://\\S+"));
    }

    /** Whether the values have several words each. Long names pass too. */
    boolean arePhrases() {
        return words >= 3
                && !areDates()
                && most(value -> !value.startsWith("{") && !value.startsWith("['") && !value.startsWith("[\""));
    }

    /** Whether the values are sentences and not names: they are long or have words without a capital, and seldom repeat. */
    boolean areProse() {
        return arePhrases()
                && (words >= 7 || (words >= 4 && most(LONG_WORD_WITHOUT_CAPITAL.asPredicate())))
                && seldomRepeat();
    }

    boolean seldomRepeat() {
        return 3 * Set.copyOf(values).size() >= 2 * values.size();
    }

    /** Whether a name is in both columns, as it is in the two ends of an edge list. */
    boolean sharesNameWith(ColumnValues other) {
        return values.stream().anyMatch(value -> !Cells.isNumber(value) && other.values.contains(value));
    }

    boolean most(Predicate<String> test) {
        return Majority.passes(values, test);
    }

    static boolean isDate(String value) {
        return ISO_DATE.matcher(value).matches() || Dates.isInDigits(value) || Dates.isSpelt(value);
    }

    /** Counts the words. Numbers, URLs and pieces of code are none. */
    static double words(String value) {
        return Stream.of(value.split("[\\s\\p{Z}]+"))
                        .filter(WORD.asMatchPredicate())
                        .count()
                + UNSPACED_LETTER.matcher(value).results().count() / 2.0;
    }
}
