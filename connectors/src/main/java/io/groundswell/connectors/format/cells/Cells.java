package io.groundswell.connectors.format.cells;

import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.mapping.DigitTimes;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values in the fields of an edge list. */
public final class Cells {
    /** Narrower than {@link Double#parseDouble}, which also takes 1d, 0x1p3 and NaN. */
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private Cells() {}

    /** The cell at this index, or the empty text if the index is -1 or the row is too short. */
    public static String at(List<String> row, int index) {
        return index >= 0 && index < row.size() ? row.get(index) : "";
    }

    /** Whether the cell is a number that is too small to be a likely Unix time. */
    public static boolean isSmallNumber(String cell) {
        return isNumber(cell) && Double.parseDouble(cell) < DigitTimes.EARLIEST_UNIX;
    }

    public static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /**
     * Whether the cell is a number. A decimal comma is accepted, except where it could separate thousands, as in 1,234.
     */
    public static boolean isWeight(String cell) {
        return isNumber(cell) || cell.matches("[-+]?(0,\\d+|\\d+,(\\d\\d?|\\d{4,}))");
    }

    public static double weight(String cell) {
        if (!isWeight(cell)) {
            throw new InvalidEvent("weight: " + InvalidEvent.excerpt(cell) + " is not a number such as 1234.5");
        }
        return Double.parseDouble(cell.replace(',', '.'));
    }

    public static boolean isOp(String cell) {
        return opOrNull(cell) != null;
    }

    /**
     * Reads a cell of the op column. Since the column is known to hold ops, +1 (insert) and -1 (delete) are accepted
     * too.
     */
    public static Op op(String cell) {
        Op op = switch (cell) {
            case "1", "+1" -> Op.INSERT;
            case "-1" -> Op.DELETE;
            default -> opOrNull(cell);
        };
        if (op == null) {
            throw new InvalidEvent("op: " + InvalidEvent.excerpt(cell) + " is neither I (insert) nor D (delete)");
        }
        return op;
    }

    private static @Nullable Op opOrNull(String cell) {
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "i", "+", "insert" -> Op.INSERT;
            case "d", "-", "delete" -> Op.DELETE;
            default -> null;
        };
    }
}
