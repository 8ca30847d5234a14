package io.groundswell.connectors.format.edges;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.cells.Columns;
import io.groundswell.connectors.format.profile.EdgeColumns;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.connectors.format.text.Separator;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.mapping.Dates;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sparse matrix in Matrix Market's coordinate form, read as an edge list. A banner says how, and a size line gives
 * the numbers of rows, columns and entries.
 *
 * <p>Files from the Network Repository depart from the standard. Their banner can have one {@code %} or be missing,
 * their size line can be a comment, and their entries can have weights that the banner does not announce.
 */
public final class MatrixMarket {
    public static final FileFormat FORMAT = FileFormat.text("mtx", MatrixMarket::recognises, MatrixMarket::detect);

    private static final Pattern BANNER = Pattern.compile("%++\\s*+matrixmarket", Pattern.CASE_INSENSITIVE);
    private static final Pattern COUNT = Pattern.compile("\\d{1,18}");

    /** With fewer entries, the first line of an edge list could pass for a size line by chance. */
    private static final int FEWEST_ENTRIES = 3;

    private MatrixMarket() {}

    private static boolean recognises(FileStart start) {
        return hasBanner(start) || (!Konect.recognises(start) && startsWithSize(start));
    }

    private static boolean hasBanner(FileStart start) {
        return BANNER.matcher(start.firstLine()).lookingAt();
    }

    /** Whether the first line of a file without a banner can only be a size line, and not a weighted edge. */
    private static boolean startsWithSize(FileStart start) {
        List<String> size = dataLines(start)
                .findFirst()
                .map(line -> Separator.SPACES.splitOrEmpty(line.text()))
                .orElse(List.of());
        if (size.size() != 3 || !size.stream().allMatch(COUNT.asMatchPredicate())) {
            return false;
        }
        List<List<String>> entries = rows(start, Separator.SPACES).skip(1).toList();
        long declared = Long.parseLong(size.get(2));
        if (entries.isEmpty()
                || (start.hasAllLines() ? declared != entries.size() : declared < entries.size())
                || !entries.stream().allMatch(entry -> isWithin(size, entry))) {
            return false;
        }
        if (entries.stream().allMatch(entry -> entry.size() == 2)) {
            return true;
        }
        // In a long file the entries cannot be counted here, so the count must stand out from the weights below it.
        return size.get(0).equals(size.get(1))
                && declared >= FEWEST_ENTRIES
                && entries.stream()
                        .allMatch(entry -> entry.size() == 3
                                && Cells.isNumber(entry.get(2))
                                && (start.hasAllLines() || 2 * Double.parseDouble(entry.get(2)) < declared));
    }

    private static Dialect detect(FileStart start, Hints hints, Dates dates) {
        List<String> banner = hasBanner(start)
                ? List.of(start.firstLine().toLowerCase(Locale.ROOT).split("\\s+", -1))
                : List.of();
        Separator separator = separator(start);
        List<List<String>> rows = rows(start, separator).toList();
        if ((!banner.isEmpty() && !banner.contains("coordinate")) || rows.isEmpty()) {
            throw new UnreadableContent(1, "only Matrix Market's coordinate form holds a graph; this is not supported");
        }
        FileStart.Line first = dataLines(start).findFirst().orElseThrow();
        List<String> counts = Separator.SPACES.splitOrEmpty(first.text().replace(',', ' '));
        boolean sized = isSize(counts, rows.subList(1, rows.size()), start);
        // The rows and the columns of a matrix that is not square are different things.
        boolean square = !sized || counts.get(0).equals(counts.get(1));
        int width = EdgeColumns.usualWidth(rows.subList(sized ? 1 : 0, rows.size()));
        Columns named = banner.isEmpty() ? hints.columns() : null;
        Columns columns = named != null
                ? named
                : Columns.parse(
                        banner.contains("complex")
                                ? "source,target,-,-"
                                : width > 2 ? "source,target,weight" : "source,target");
        boolean symmetric = banner.stream().anyMatch(word -> word.endsWith("symmetric") || word.equals("hermitian"));
        return new EdgeList(
                banner.isEmpty() ? "Matrix Market without a banner, and so directed" : "Matrix Market",
                separator,
                columns,
                sized ? first.number() : 0,
                named != null,
                new EdgeList.Ends(symmetric, square ? "" : "row:", square ? "" : "column:", false),
                dates);
    }

    /** Whether the first line that is no comment is the size line, and not already an entry. */
    private static boolean isSize(List<String> counts, List<List<String>> entries, FileStart start) {
        if (counts.size() < 2 || !counts.stream().allMatch(COUNT.asMatchPredicate())) {
            return false;
        }
        boolean bounds = entries.stream().allMatch(entry -> isWithin(counts, entry));
        if (counts.size() == 2) {
            return bounds && counts.get(0).equals(counts.get(1));
        }
        boolean sizeInComment =
                start.lines().stream().anyMatch(line -> line.text().matches("%++\\s*+\\d++\\s++\\d++\\s++\\d++\\s*+"));
        return !sizeInComment || (bounds && (!start.hasAllLines() || Long.parseLong(counts.get(2)) == entries.size()));
    }

    private static boolean isWithin(List<String> size, List<String> entry) {
        return IntStream.range(0, 2)
                .allMatch(i -> COUNT.matcher(Cells.at(entry, i)).matches()
                        && Long.parseLong(entry.get(i)) <= Long.parseLong(size.get(i)));
    }

    private static Stream<List<String>> rows(FileStart start, Separator separator) {
        return dataLines(start).map(line -> separator.splitOrEmpty(line.text()));
    }

    /** Spaces, unless commas stand between the ends, as in some of the Network Repository's copies. */
    static Separator separator(FileStart start) {
        return Majority.passes(dataLines(start).toList(), line -> line.text().matches("\\d++,\\s*+\\d.*"))
                ? Separator.COMMAS
                : Separator.SPACES;
    }

    /** The lines that are not {@code %} comments. KONECT writes its comments in the same way. */
    static Stream<FileStart.Line> dataLines(FileStart start) {
        return start.lines().stream().filter(line -> !line.text().strip().startsWith("%"));
    }
}
