package io.groundswell.connectors.format.edges;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.cells.Columns;
import io.groundswell.connectors.format.profile.EdgeColumns;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Separator;
import io.groundswell.serdes.mapping.Dates;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Edge lists of the KONECT collection, whose first line says whether the graph is directed, bipartite or weighted. */
public final class Konect {
    private static final Pattern FIRST_LINE =
            Pattern.compile("%\\s*(sym|asym|bip)\\b\\s*(\\w*).*", Pattern.CASE_INSENSITIVE);

    private Konect() {}

    public static boolean recognises(FileStart start) {
        return FIRST_LINE.matcher(start.firstLine()).matches();
    }

    /**
     * Returns the dialect, or empty if the file is not KONECT's. The columns are source, target, an optional weight and
     * an optional time. In a dynamic graph the third column is an op instead: +1 inserts and -1 deletes.
     */
    static Optional<Dialect> detect(FileStart start, @Nullable Columns named, Dates dates) {
        Matcher first = FIRST_LINE.matcher(start.firstLine());
        if (!first.matches()) {
            return Optional.empty();
        }
        Separator separator = MatrixMarket.separator(start);
        List<List<String>> rows = MatrixMarket.dataLines(start)
                .map(line -> separator.splitOrEmpty(line.text()))
                .toList();
        boolean weighted =
                !Set.of("unweighted", "dynamic", "").contains(first.group(2).toLowerCase(Locale.ROOT));
        boolean counts =
                rows.stream().allMatch(row -> Set.of("1", "+1", "-1", "").contains(Cells.at(row, 2)));
        boolean signs = !first.group(2).toLowerCase(Locale.ROOT).endsWith("signed")
                && rows.stream().anyMatch(row -> Cells.at(row, 2).equals("+1"));
        boolean timed = !counts
                && !weighted
                && EdgeColumns.usualWidth(rows) == 3
                && rows.stream().allMatch(row -> EdgeColumns.isTime(Cells.at(row, 2)));
        List<String> names =
                List.of("source", "target", timed ? "time" : counts && (!weighted || signs) ? "op" : "weight", "time");
        int width = Math.max(2, Math.min(names.size(), EdgeColumns.usualWidth(rows)));
        // Both sides of a bipartite graph are numbered from 1.
        boolean bipartite = first.group(1).equalsIgnoreCase("bip");
        EdgeList.Ends ends = new EdgeList.Ends(
                first.group(1).equalsIgnoreCase("sym"), bipartite ? "left:" : "", bipartite ? "right:" : "", false);
        return Optional.of(new EdgeList(
                "KONECT",
                separator,
                named != null ? named : Columns.parse(String.join(",", names.subList(0, width))),
                0,
                named != null,
                ends,
                dates));
    }
}
