package io.groundswell.connectors.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Bytes that can be read more than once: a file up to the size it first had, or a copy of a pipe. */
final class Source implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    /** One reading of a source, unpacked. */
    record Content(InputStream stream, Slice stored, Closeable file) implements Closeable {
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

    private Source(String name, long size, @Nullable FileChannel copy) {
        this.name = name;
        this.size = size;
        this.copy = copy;
    }

    static Source of(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            return new Source(file.toString(), Files.size(file), null);
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            return copyOf(file.toString(), pipe);
        }
    }

    static Source copyOf(String name, InputStream pipe) throws IOException {
        FileChannel copy = Scratch.create();
        try {
            return new Source(name, pipe.transferTo(Channels.newOutputStream(copy)), copy);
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

    Content open() throws IOException {
        FileChannel channel = copy == null ? FileChannel.open(Path.of(name)) : copy;
        Closeable file = copy == null ? channel : () -> {};
        try {
            Slice stored = new Slice(channel, 0, size);
            byte[] magic = new Slice(channel, 0, size).readNBytes(2);
            boolean gzip = Arrays.equals(magic, new byte[] {0x1F, (byte) 0x8B});
            return new Content(gzip ? new GZIPInputStream(stored, BUFFER_BYTES) : stored, stored, file);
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
