package io.groundswell.connectors.format.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;

/** Gives a cell's value as text. A workbook stores a date as a number of days, and only the cell's format shows that. */
final class CellText {
    /** What a number format makes of a number. */
    private enum Kind {
        NUMBER,
        /** A code with leading zeros, such as a postcode. */
        PADDED,
        DATE,
        TIME
    }

    /** Excel shows 15 digits. Those beyond are the noise of binary fractions. */
    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private static final int MAX_FORMAT_LENGTH = 255;
    private static final long DAY_MILLIS = 86_400_000;
    private static final double DAYS_TO_YEAR_10000 = 2_958_466;

    /** The parts of a format that show no part of the value: quoted and escaped text, padding, colours and locales. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|e[-+]");

    private static final Pattern ERROR =
            Pattern.compile("#(N/A|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN)!|NAME\\?)");

    /** How a workbook stores a character that XML does not allow, such as _x000D_. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final boolean from1904;
    private final Map<Integer, Kind> kinds = new HashMap<>();

    CellText(boolean from1904) {
        this.from1904 = from1904;
    }

    static boolean isError(Cell cell) {
        return cell.getType() == CellType.ERROR
                || (cell.getType() == CellType.FORMULA
                        && ERROR.matcher(cell.getText()).matches());
    }

    /** A formula gives its stored result, and an error gives the empty text. */
    String of(Cell cell) {
        if (isError(cell)) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return ofNumber(number, cell);
        }
        String text = cell.getText();
        if (text.contains("_x")) {
            text = ESCAPE.matcher(text)
                    .replaceAll(escape ->
                            Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
        }
        return text.strip();
    }

    private String ofNumber(BigDecimal number, Cell cell) {
        // No spreadsheet stores such a number, and its digits could fill the memory.
        if (Math.abs((long) number.scale()) > 400 || number.precision() > 400) {
            throw new IllegalArgumentException("the number in " + cell.getAddress() + " is out of range");
        }
        Integer id = cell.getDataFormatId();
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        Kind kind = id == null ? Kind.NUMBER : kinds.computeIfAbsent(id, unused -> kind(id, format));
        double days = number.doubleValue();
        if ((kind == Kind.DATE || kind == Kind.TIME) && days >= 0 && days < DAYS_TO_YEAR_10000) {
            return ofDays(days, kind);
        }
        BigDecimal exact = number.stripTrailingZeros();
        if (exact.scale() > 0) {
            return exact.round(SHOWN_DIGITS).stripTrailingZeros().toPlainString();
        }
        String digits = exact.toPlainString();
        return kind == Kind.PADDED && days >= 0
                ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                : digits;
    }

    private String ofDays(double days, Kind kind) {
        // The 1900 system counts a 29 February 1900 that never was, which is its day 60.
        LocalDate dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
        LocalDateTime time = dayZero.atStartOfDay().plus(Duration.ofMillis(Math.round(days * DAY_MILLIS)));
        if (days < 1 && kind == Kind.TIME) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }

    private static Kind kind(int id, String format) {
        if (format.isEmpty()) {
            // The built-in formats of East Asian and Thai dates, which a workbook does not spell out.
            boolean date = (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
            return date ? Kind.DATE : Kind.NUMBER;
        }
        if (format.length() > MAX_FORMAT_LENGTH) {
            return Kind.NUMBER;
        }
        if (format.matches("00+")) {
            return Kind.PADDED;
        }
        String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.contains("[")) {
            // Such as [h]:mm, which is a duration.
            return Kind.NUMBER;
        }
        if (codes.contains("y") || codes.contains("d")) {
            return Kind.DATE;
        }
        if (codes.contains("h") || codes.contains("s")) {
            return Kind.TIME;
        }
        return codes.contains("m") ? Kind.DATE : Kind.NUMBER;
    }
}
