package io.groundswell.connectors.format;

import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.mapping.Dates;
import java.io.IOException;
import java.util.function.Predicate;

/**
 * One kind of file that Groundswell reads. The class that implements a format declares it as a constant, and {@code
 * FileFormats} lists that constant.
 *
 * @param label the format's name in {@code --input-format}
 * @param recogniser tells from the start of a file whether the file is of this format
 */
public record FileFormat(String label, Syntax syntax, Predicate<FileStart> recogniser, Detector detector) {
    /** Decides which bytes a format is given. */
    public enum Syntax {
        /** The file is converted to UTF-8 from whatever encoding it has. */
        TEXT,
        /** The file is passed on unchanged. */
        BINARY,
        /** The file is passed on unchanged, because XML declares its encoding. The parser also reads the dates. */
        XML
    }

    /** Works out the details of one file, such as its separator and its columns. */
    @FunctionalInterface
    public interface Detector {
        /**
         * Returns how to read the file that starts so.
         *
         * @param dates the parser for this file's times
         * @throws UnreadableContent if the file cannot be read, or could be read in two ways
         */
        Dialect detect(FileStart start, Hints hints, Dates dates) throws IOException;
    }

    public static FileFormat text(String label, Predicate<FileStart> recogniser, Detector detector) {
        return new FileFormat(label, Syntax.TEXT, recogniser, detector);
    }

    public static FileFormat binary(String label, Predicate<FileStart> recogniser, Detector detector) {
        return new FileFormat(label, Syntax.BINARY, recogniser, detector);
    }

    public static FileFormat xml(String label, Predicate<FileStart> recogniser, Detector detector) {
        return new FileFormat(label, Syntax.XML, recogniser, detector);
    }

    @Override
    public String toString() {
        return label;
    }
}
