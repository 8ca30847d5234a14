package io.groundswell.serdes.mapping;

import java.util.Set;

/** What R, pandas, spreadsheets and databases write into a cell that has no value. */
public final class Placeholders {
    private static final Set<String> ALL =
            Set.of("NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NaT", "NULL", "null", "None", "\\N");
    private static final int LONGEST = 4;

    private Placeholders() {}

    public static boolean contains(String cell) {
        return cell.length() <= LONGEST && ALL.contains(cell);
    }
}
