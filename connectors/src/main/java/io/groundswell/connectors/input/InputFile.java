package io.groundswell.connectors.input;

import io.groundswell.serdes.spill.FileRangeStream;
import io.groundswell.serdes.spill.TempFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One file of the input, which can be read more than once. A regular file is read up to the size that it had when it
 * was first seen. A pipe, a download or a zip entry is first copied to a temporary file.
 */
final class InputFile implements Closeable {

    /** One reading of the file: its decompressed bytes, and the stored bytes whose position shows the progress. */
    record Content(InputStream stream, FileRangeStream stored, Closeable file) implements Closeable {
        @Override
        public void close() throws IOException {
            try (file) {
                stream.close();
            }
        }
    }

    private final String name;
    private final long size;
    private final @Nullable FileChannel copy;

    private InputFile(String name, long size, @Nullable FileChannel copy) {
        this.name = name;
        this.size = size;
        this.copy = copy;
    }

    static InputFile of(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            return new InputFile(file.toString(), Files.size(file), null);
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            return copyOf(file.toString(), pipe);
        }
    }

    static InputFile copyOf(String name, InputStream pipe) throws IOException {
        FileChannel copy = TempFiles.create();
        try {
            return new InputFile(name, pipe.transferTo(Channels.newOutputStream(copy)), copy);
        } catch (IOException e) {
            copy.close();
            throw e;
        }
    }

    String name() {
        return name;
    }

    /** In bytes, as stored. */
    long size() {
        return size;
    }

    /** Gives this file to the sink. If it is a zip archive, the sink gets the files inside it instead. */
    void expand(Consumer<InputFile> sink) throws IOException {
        FileChannel channel = copy == null ? FileChannel.open(Path.of(name)) : copy;
        if (Archives.isZip(start(channel))) {
            Archives.entries(name, channel, sink);
            return;
        }
        if (copy == null) {
            channel.close();
        }
        sink.accept(this);
    }

    private byte[] start(FileChannel channel) throws IOException {
        return new FileRangeStream(channel, 0, size).readNBytes(10);
    }

    Content open() throws IOException {
        FileChannel channel = copy == null ? FileChannel.open(Path.of(name)) : copy;
        Closeable file = copy == null ? channel : () -> {};
        try {
            FileRangeStream stored = new FileRangeStream(channel, 0, size);
            return new Content(Archives.unpack(stored, start(channel)), stored, file);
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
