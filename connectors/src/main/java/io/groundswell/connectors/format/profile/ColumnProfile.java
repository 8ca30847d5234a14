package io.groundswell.connectors.format.profile;

import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.serdes.mapping.Dates;
import io.groundswell.serdes.mapping.DigitTimes;
import io.groundswell.serdes.mapping.FieldNames;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.mapping.Placeholders;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The name of one column or key, its values in a file's first records, and what those look like. */
public final class ColumnProfile {
    /** This many values show what a column holds. */
    public static final int SAMPLE = 200;

    private static final int LONGEST = 2000;
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern WORD = Pattern.compile("\\p{P}{0,2}\\p{L}[\\p{L}\\p{M}'’.&-]*+\\p{P}{0,3}");
    private static final Pattern LONG_WORD_WITHOUT_CAPITAL =
            Pattern.compile("(?:^|\\s)[\\p{Ll}\\p{Lo}][\\p{L}\\p{M}]{3}");

    /** These scripts put no spaces between words. Two of their letters count as one word. */
    private static final Pattern UNSPACED_LETTER =
            Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]");

    private static final Pattern ISO_DATE =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:[T ]\\d[-+:.,\\d ]*(?:Z|UTC)?)?|\\d{8}T\\d+Z?");

    /** Seconds or a finer unit, from the year 2001 to 2033. */
    private static final Pattern UNIX_TIME = Pattern.compile("1\\d{9}(?:\\d{3}){0,3}(?:\\.\\d+)?");

    private static final Pattern TITLE = Pattern.compile(".*(title|headline).*|news");
    private static final Pattern TEXT = Pattern.compile("tweet|post|message|comment|article|story|review");

    private final String name;
    private final String plainName;
    private final List<String> cells;
    private final List<String> values;
    private double words = -1;

    public ColumnProfile(String name, Stream<String> cells) {
        this.name = name;
        this.plainName = FieldPath.plain(name);
        this.cells = cells.map(String::strip).filter(cell -> !cell.isEmpty()).toList();
        this.values = this.cells.stream()
                .filter(cell -> !Placeholders.contains(cell))
                .limit(SAMPLE)
                .map(value -> value.substring(0, Math.min(value.length(), LONGEST)))
                .toList();
    }

    /** The heading, the key, or the keys that lead to a nested value, joined by dots. */
    String name() {
        return name;
    }

    String plainName() {
        return plainName;
    }

    /** All cells of the first records that are not blank. */
    List<String> cells() {
        return cells;
    }

    boolean isNamed(Pattern plainNames) {
        return plainNames.matcher(plainName).matches();
    }

    boolean isNamedTitle() {
        return isNamed(TITLE);
    }

    boolean isNamedText() {
        return isNamed(TEXT);
    }

    /** Whether a heading says that its column holds titles or texts. */
    public static boolean namesProse(String heading) {
        String plain = FieldPath.plain(heading);
        return FieldNames.namesText(heading)
                || TITLE.matcher(plain).matches()
                || TEXT.matcher(plain).matches();
    }

    /** The mean number of words in a value. */
    double words() {
        if (words < 0) {
            words = values.stream().mapToDouble(ColumnProfile::words).average().orElse(0);
        }
        return words;
    }

    /** Whether there are values, and every one passes the test. */
    boolean all(Predicate<String> test) {
        return !values.isEmpty() && values.stream().allMatch(test);
    }

    /** Whether the values are dates or Unix times. */
    boolean areTimes() {
        return areDates() || areUnixTimes();
    }

    boolean areDates() {
        return most(ColumnProfile::isDate);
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
    public boolean arePhrases() {
        return words() >= 3
                && !areDates()
                && most(value -> !value.startsWith("{") && !value.startsWith("['") && !value.startsWith("[\""));
    }

    /** Whether the values are sentences and not names: they are long or have words without a capital, and seldom repeat. */
    boolean areProse() {
        return arePhrases()
                && (words() >= 7 || (words() >= 4 && most(LONG_WORD_WITHOUT_CAPITAL.asPredicate())))
                && seldomRepeat();
    }

    boolean seldomRepeat() {
        return 3 * Set.copyOf(values).size() >= 2 * values.size();
    }

    /** Whether a name is in both columns, as it is in the two ends of an edge list. */
    boolean sharesNameWith(ColumnProfile other) {
        return values.stream().anyMatch(value -> !Cells.isNumber(value) && other.values.contains(value));
    }

    public boolean most(Predicate<String> test) {
        return Majority.passes(values, test);
    }

    public static boolean isDate(String value) {
        return ISO_DATE.matcher(value).matches() || DigitTimes.isDay(value) || Dates.isSpelt(value);
    }

    /** Counts the words. Numbers, URLs and pieces of code are none. */
    public static double words(String value) {
        return Stream.of(SPACES.split(value)).filter(WORD.asMatchPredicate()).count()
                + UNSPACED_LETTER.matcher(value).results().count() / 2.0;
    }
}
