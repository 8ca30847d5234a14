package io.groundswell.connectors.format;

import io.groundswell.connectors.format.cells.Columns;
import io.groundswell.serdes.mapping.DateOrder;
import io.groundswell.serdes.mapping.FieldPath;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the files. Whatever is null or empty is detected.
 *
 * @param map pairs of an event's field and the path of its value in a record
 * @param records the path of the records in a JSON file
 * @param url where the file was downloaded from, for its relative links
 */
public record Hints(
        @Nullable FileFormat format,
        @Nullable Columns columns,
        List<FieldPath> map,
        @Nullable Charset encoding,
        @Nullable DateOrder dateOrder,
        @Nullable String tagSeparator,
        @Nullable String records,
        @Nullable String url) {
    public static final Hints NONE = new Hints(null, null, List.of(), null, null, null);

    public Hints {
        map = List.copyOf(map);
    }

    /** Hints that say nothing of where the records are, or of where the file came from. */
    public Hints(
            @Nullable FileFormat format,
            @Nullable Columns columns,
            List<FieldPath> map,
            @Nullable Charset encoding,
            @Nullable DateOrder dateOrder,
            @Nullable String tagSeparator) {
        this(format, columns, map, encoding, dateOrder, tagSeparator, null, null);
    }

    public Hints withMap(List<FieldPath> paths) {
        return new Hints(format, columns, paths, encoding, dateOrder, tagSeparator, records, url);
    }

    public Hints withRecords(@Nullable String path) {
        return new Hints(format, columns, map, encoding, dateOrder, tagSeparator, path, url);
    }

    public Hints withUrl(@Nullable String address) {
        return new Hints(format, columns, map, encoding, dateOrder, tagSeparator, records, address);
    }

    public Hints withEncoding(Charset charset) {
        return new Hints(format, columns, map, charset, dateOrder, tagSeparator, records, url);
    }
}
