package io.groundswell.connectors.format;

import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values in the fields of an edge list. */
final class Cells {
    /** Narrower than {@link Double#parseDouble}, which also takes 1d, 0x1p3 and NaN. */
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private Cells() {}

    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /** With a decimal comma too, unless that could also separate thousands. */
    static boolean isWeight(String cell) {
        return isNumber(cell) || cell.matches("[-+]?(0,\\d+|\\d+,(\\d\\d?|\\d{4,}))");
    }

    static double weight(String cell) {
        if (!isWeight(cell)) {
            throw new InvalidEvent("weight: " + InvalidEvent.excerpt(cell) + " is not a number such as 1234.5");
        }
        return Double.parseDouble(cell.replace(',', '.'));
    }

    static boolean isOp(String cell) {
        return opOrNull(cell) != null;
    }

    /** A column known to be the op may also count: +1 inserts, -1 deletes. */
    static Op op(String cell) {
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
