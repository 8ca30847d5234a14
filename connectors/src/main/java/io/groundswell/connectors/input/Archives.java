package io.groundswell.connectors.input;

import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.spill.FileRangeStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** Unpacks gzip, bzip2 and zip, with a limit on how far they may expand. */
public final class Archives {
    /**
     * The most that an archive may expand by, beyond the allowance. Real edge lists and news expand up to about 30
     * times.
     */
    private static final int MAX_RATIO = 200;

    private static final long ALLOWANCE = 64 << 20;
    private static final int MAX_ENTRIES = 500;
    private static final int BUFFER_BYTES = 1 << 16;

    private Archives() {}

    public static boolean isArchive(byte[] start) {
        return isZip(start) || isGzip(start) || isBzip2(start);
    }

    static boolean isZip(byte[] start) {
        return start.length >= 4 && start[0] == 'P' && start[1] == 'K' && start[2] == 3 && start[3] == 4;
    }

    /** The stored bytes, unpacked if their start shows gzip or bzip2. */
    static InputStream unpack(FileRangeStream stored, byte[] start) throws IOException {
        if (isGzip(start)) {
            return new Limited(new GZIPInputStream(stored, BUFFER_BYTES), stored::position, 0);
        }
        return isBzip2(start)
                ? new Limited(
                        new BZip2CompressorInputStream(new BufferedInputStream(stored, BUFFER_BYTES), true),
                        stored::position,
                        0)
                : stored;
    }

    /** Copies out each file of a zip archive, in name order, and closes the archive. */
    static void entries(String name, FileChannel archive, Consumer<InputFile> sink) throws IOException {
        try (archive;
                ZipFile zip = ZipFile.builder().setSeekableByteChannel(archive).get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries()).stream()
                    .filter(entry -> !entry.isDirectory() && !entry.getName().matches("(.*/)?(\\.|__MACOSX).*"))
                    .sorted(Comparator.comparing(ZipArchiveEntry::getName))
                    .toList();
            if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("content.xml") != null) {
                throw new BadInput(new Place(name, 0), "this is a spreadsheet or another office file: save it as CSV");
            }
            if (entries.isEmpty() || entries.size() > MAX_ENTRIES) {
                throw new BadInput(
                        new Place(name, 0),
                        "a zip archive must hold from 1 to " + MAX_ENTRIES + " files, not " + entries.size());
            }
            long size = archive.size();
            long expanded = 0;
            for (ZipArchiveEntry entry : entries) {
                try (InputStream content = new Limited(zip.getInputStream(entry), () -> size, expanded)) {
                    InputFile source =
                            InputFile.copyOf(name + "/" + InvalidEvent.printable(entry.getName(), 200), content);
                    expanded += source.size();
                    sink.accept(source);
                }
            }
        }
    }

    private static boolean isGzip(byte[] start) {
        return start.length >= 2 && start[0] == 0x1F && start[1] == (byte) 0x8B;
    }

    private static boolean isBzip2(byte[] start) {
        return new String(start, StandardCharsets.ISO_8859_1).matches("(?s)BZh[1-9](1AY&SY|\u0017rE8P).*");
    }

    private static final class Limited extends ProxyInputStream {
        private final LongSupplier storedBytes;
        private long expanded;

        Limited(InputStream content, LongSupplier storedBytes, long expanded) {
            super(content);
            this.storedBytes = storedBytes;
            this.expanded = expanded;
        }

        @Override
        protected void afterRead(int count) throws IOException {
            expanded += Math.max(0, count);
            if (expanded > ALLOWANCE + MAX_RATIO * storedBytes.getAsLong()) {
                throw new IOException(
                        "it expands to more than " + MAX_RATIO + " times its size; if that is right, unpack it first");
            }
        }
    }
}
