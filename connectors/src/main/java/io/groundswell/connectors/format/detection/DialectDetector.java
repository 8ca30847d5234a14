package io.groundswell.connectors.format.detection;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.cells.Column;
import io.groundswell.connectors.format.documents.XmlFeed;
import io.groundswell.connectors.format.edges.EdgeListDetector;
import io.groundswell.connectors.format.edges.Konect;
import io.groundswell.connectors.format.graphs.NetworkxEdges;
import io.groundswell.connectors.format.graphs.ZeekLog;
import io.groundswell.connectors.format.records.DelimitedTable;
import io.groundswell.connectors.format.records.HeadlineTable;
import io.groundswell.connectors.format.text.Encoding;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Separator;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.mapping.Dates;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a file's encoding, then its format, then its dialect, and last the order of day and month in its dates. */
public final class DialectDetector {
    /** The most records that are read to learn the order of day and month. */
    private static final int TRIAL_RECORDS = 20_000;

    private DialectDetector() {}

    /**
     * Works out how to read the content from its start. The user's hints overrule what the content looks like.
     *
     * @throws UnreadableContent if it is of no known format, or could be read in two ways
     */
    public static Dialect detect(InputStream content, Hints hints) throws IOException {
        FileStart raw = FileStart.of(content);
        FileFormat given = hints.format();
        if (given == null) {
            UnsupportedFormats.refuseBinary(raw);
        }
        Encoding encoding = needsRawBytes(raw, given) ? Encoding.AS_IT_IS : Encoding.of(raw, hints.encoding());
        FileStart start = encoding.decode(raw);
        FileFormat format = given != null ? given : recognise(start, hints);
        Dates dates = new Dates(hints.dateOrder());
        Dialect dialect = format.detector().detect(start, hints, dates);
        if (dialect.readsStreams()) {
            dates.learn(() -> readOnTrial(dialect, start));
        }
        Dialect decoded = format.syntax() == FileFormat.Syntax.XML
                ? dialect
                : new DecodedDialect(dialect, encoding, dates, isGuess(format, start, hints) ? format : null);
        return hints.map().isEmpty() || FileFormats.takesMap(format)
                ? decoded
                : new RemarkedDialect(decoded, "--map is ignored, because it does not apply to this format");
    }

    /** For a dialect that no option can change. Its description then says which of the given options are ignored. */
    public static Dialect withoutOptions(Dialect known, Hints hints) {
        Dialect dialect = known;
        if (hints.format() != null) {
            dialect = new RemarkedDialect(dialect, "--input-format is ignored");
        }
        if (hints.columns() != null) {
            dialect = new RemarkedDialect(dialect, "--columns is ignored");
        }
        return hints.map().isEmpty() ? dialect : new RemarkedDialect(dialect, "--map is ignored");
    }

    /** Whether the format was chosen only because no other fits: no option, header or banner speaks for it. */
    private static boolean isGuess(FileFormat format, FileStart start, Hints hints) {
        if (hints.format() != null || hints.columns() != null || !hints.map().isEmpty()) {
            return false;
        }
        return (format.equals(EdgeListDetector.FORMAT) || format.equals(HeadlineTable.FORMAT))
                && !Konect.recognises(start)
                && GraphShapes.dataLines(start)
                        .limit(1)
                        .noneMatch(line -> Stream.of(Separator.values())
                                .anyMatch(separator -> Column.namesBothEnds(separator.splitOrEmpty(line))));
    }

    private static boolean needsRawBytes(FileStart raw, @Nullable FileFormat given) {
        return given != null
                ? given.syntax() != FileFormat.Syntax.TEXT
                : FileFormats.ALL.stream()
                        .filter(format -> format.syntax() != FileFormat.Syntax.TEXT)
                        .anyMatch(format -> format.recogniser().test(raw));
    }

    /** A table and an edge list can look alike. Then {@code --columns} means an edge list, and {@code --map} a table. */
    private static FileFormat recognise(FileStart start, Hints hints) {
        FileFormat format = FileFormats.ALL.stream()
                .filter(candidate -> candidate.recogniser().test(start))
                .findFirst()
                .orElseThrow();
        boolean lenient = List.of(DelimitedTable.FORMAT, HeadlineTable.FORMAT, EdgeListDetector.FORMAT)
                .contains(format);
        if (hints.columns() != null
                && (lenient || format.equals(ZeekLog.FORMAT) || format.equals(NetworkxEdges.FORMAT))) {
            return EdgeListDetector.FORMAT;
        }
        if (lenient || format.equals(XmlFeed.FORMAT)) {
            UnsupportedFormats.refuseText(start);
        }
        if (!lenient) {
            return format;
        }
        boolean byNumber =
                format.equals(HeadlineTable.FORMAT) && hints.map().stream().allMatch(HeadlineTable::isByNumber);
        return hints.map().isEmpty() || byNumber ? format : DelimitedTable.FORMAT;
    }

    /** Reads the first records and throws them away, so that the date parser sees their dates. */
    private static void readOnTrial(Dialect dialect, FileStart start) {
        try {
            EventReader reader = dialect.open(new ByteArrayInputStream(start.bytes()));
            boolean more = true;
            for (int record = 0; more && record < TRIAL_RECORDS; record++) {
                // Plain edges have no dates, so they are only counted.
                record += reader.readPlainEdges(TRIAL_RECORDS - 1 - record, (bytes, a, b, c, d) -> {});
                try {
                    more = reader.next() != null;
                } catch (InvalidEvent bad) {
                    // The real reading reports this record, with its place.
                }
            }
        } catch (IOException | UnreadableContent cutShort) {
            // The start can end inside a record. If the fault is real, the real reading reports it.
        }
    }
}
