package io.groundswell.connectors.input;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.serdes.spill.FileRangeStream;
import io.groundswell.serdes.spill.TempFiles;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One file of the input, which can be read more than once. A regular file is read up to the size that it had when it
 * was first seen. A pipe, a download or a file in an archive is first copied to a temporary file. So is the text that a
 * sheet or a Parquet file is converted to.
 */
final class InputFile implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    /** One reading of the file: its decompressed bytes, and the stored bytes whose position shows the progress. */
    record Content(InputStream stream, FileRangeStream stored, Closeable file) implements Closeable {
        @Override
        public void close() throws IOException {
            try (file) {
                stream.close();
            }
        }
    }

    /** Writes the content of a temporary file. */
    @FunctionalInterface
    interface Filler {
        void writeTo(OutputStream out) throws IOException;
    }

    private final String name;
    private final long size;
    private final @Nullable FileChannel copy;
    private final @Nullable Conversion conversion;
    private final @Nullable Dialect dialect;

    private InputFile(
            String name,
            long size,
            @Nullable FileChannel copy,
            @Nullable Conversion conversion,
            @Nullable Dialect dialect) {
        this.dialect = dialect;
        this.name = name;
        this.size = size;
        this.copy = copy;
        this.conversion = conversion;
    }

    static InputFile of(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            return new InputFile(file.toString(), Files.size(file), null, null, null);
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            return copyOf(file.toString(), pipe);
        }
    }

    static InputFile copyOf(String name, InputStream pipe) throws IOException {
        return temporary(name, null, pipe::transferTo);
    }

    static InputFile temporary(String name, @Nullable Conversion conversion, Filler filler) throws IOException {
        FileChannel copy = TempFiles.create();
        try {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(copy), BUFFER_BYTES);
            filler.writeTo(out);
            out.flush();
            return new InputFile(name, copy.size(), copy, conversion, null);
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    /** This file, with a dialect that another file gave. Its bytes are then read as they are, whatever they look like. */
    InputFile withDialect(Dialect known) {
        return new InputFile(name, size, copy, conversion, known);
    }

    /** Empty if the dialect is to be detected from the content. */
    Optional<Dialect> dialect() {
        return Optional.ofNullable(dialect);
    }

    String name() {
        return name;
    }

    /** In bytes, as stored. */
    long size() {
        return size;
    }

    /** Whether this is UTF-8 text that was made from a sheet or from a Parquet file. */
    boolean isConverted() {
        return conversion != null;
    }

    Place place(long line) {
        return new Place(name, line, isConverted());
    }

    /** A reader's description or complaint, in the terms of the file that the user gave. */
    String reword(String message) {
        return conversion == null ? message : conversion.reword(message);
    }

    /** The packing of the stored bytes. */
    Packing packing() throws IOException {
        if (dialect != null) {
            return Packing.NONE;
        }
        try (Content content = open(Packing.NONE)) {
            return Packing.of(content.stream().readNBytes(Packing.START_BYTES));
        }
    }

    /** For formats that are not read from start to end. Closing the channel also closes this file. */
    FileChannel channel() throws IOException {
        return copy == null ? FileChannel.open(Path.of(name)) : copy;
    }

    Content open() throws IOException {
        return open(packing());
    }

    private Content open(Packing packing) throws IOException {
        FileChannel channel = channel();
        Closeable file = copy == null ? channel : () -> {};
        try {
            FileRangeStream stored = new FileRangeStream(channel, 0, size);
            InputStream content = packing.isCompression()
                    ? new Expansion(stored::position).limit(packing.decompress(stored))
                    : stored;
            return new Content(content, stored, file);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        if (copy != null) {
            copy.close();
        }
    }
}
