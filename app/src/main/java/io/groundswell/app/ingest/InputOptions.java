package io.groundswell.app.ingest;

import io.groundswell.app.options.MapOption;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.cells.Columns;
import io.groundswell.connectors.format.detection.FileFormats;
import io.groundswell.connectors.input.EventSink;
import io.groundswell.connectors.input.Input;
import io.groundswell.connectors.input.ReadOptions;
import io.groundswell.connectors.input.Reporter;
import io.groundswell.serdes.mapping.DateOrder;
import io.groundswell.serdes.mapping.FieldPath;
import java.nio.charset.Charset;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads files. The command declares the files themselves. */
public final class InputOptions {
    @Option(
            names = "--input-format",
            paramLabel = "FORMAT",
            converter = FormatConverter.class,
            completionCandidates = FormatLabels.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: detected in each file.")
    private @Nullable FileFormat format;

    @Option(
            names = "--columns",
            paramLabel = "LIST",
            converter = ColumnsConverter.class,
            description = "An edge list's columns, from source, target, weight, time, op and - (ignored)."
                    + " Default: detected.")
    private @Nullable Columns columns;

    @Mixin
    private MapOption map = new MapOption();

    @Option(
            names = "--records",
            paramLabel = "PATH",
            description = "Where the records are in a JSON answer, such as response.docs, or . for the answer itself."
                    + " Default: detected.")
    private @Nullable String records;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The text's encoding, such as windows-1251. Default: detected.")
    private @Nullable Charset encoding;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            description = "The order of the parts in dates such as 03/04/2022 and 18-Jul-20. Default: detected.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--tag-separator",
            paramLabel = "TEXT",
            description = "What stands between the tags in one cell, or COLUMN=TEXT for one column. Default: detected.")
    private @Nullable String tagSeparator;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of a workbook to read. Repeat it for several. Default: detected.")
    private List<String> sheets = new ArrayList<>();

    @Option(
            names = "--skip-bad",
            description = "Leave out lines that cannot be read, instead of refusing the whole input.")
    private boolean skipBad;

    public List<FieldPath> map() {
        return map.paths();
    }

    /** Checks the sources whole, and returns them ready to be read in time order. */
    public Input open(List<String> sources) {
        return Input.open(sources, readOptions());
    }

    /** Reads the sources into a sink, in one pass if they are in time order. See {@link Input#scan}. */
    public <S extends EventSink> S scan(List<String> sources, Input.SinkFactory<S> factory) {
        return Input.scan(sources, readOptions(), factory);
    }

    /** These options, with notes and progress going to standard error. */
    private ReadOptions readOptions() {
        return readOptions(ConsoleReporter.onStandardError(true));
    }

    ReadOptions readOptions(Reporter reporter) {
        return new ReadOptions(
                new Hints(format, columns, map.paths(), encoding, dateOrder, tagSeparator).withRecords(records),
                skipBad,
                Clock.systemUTC(),
                System.in,
                reporter,
                sheets);
    }

    private static <T> T converted(String value, Function<String, T> parser) {
        try {
            return parser.apply(value);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    static final class FormatConverter implements ITypeConverter<FileFormat> {
        @Override
        public FileFormat convert(String value) {
            return converted(value, FileFormats::named);
        }
    }

    static final class FormatLabels implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return FileFormats.labels().iterator();
        }
    }

    static final class ColumnsConverter implements ITypeConverter<Columns> {
        @Override
        public Columns convert(String value) {
            return converted(value, Columns::parse);
        }
    }
}
