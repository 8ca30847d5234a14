package io.groundswell.connectors.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.connectors.format.text.SizeLimitedStream;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.spill.FileRangeStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.util.Collections;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** Walks through the files of zip and tar archives, and checks that an archive is whole. */
final class Archives {
    /** A zip archive's list of entries is held in memory. Folders and hidden files count here too. */
    private static final int MAX_ZIP_ENTRIES = 50_000;

    private static final int ZIP_ENTRY_SIGNATURE = 0x504B0102;

    /** The library would decode these methods without a limit on memory. */
    private static final Set<ZipMethod> REFUSED_METHODS =
            Set.of(ZipMethod.XZ, ZipMethod.ZSTD, ZipMethod.ZSTD_DEPRECATED);

    /** A tar entry's long name and attributes are held in memory. */
    private static final int MAX_TAR_HEADER_BYTES = 1 << 18;

    private static final int TAR_RECORD_BYTES = 512;
    private static final int BUFFER_BYTES = 1 << 16;

    /** Takes the files of an archive. It need not read them, and does not close them. */
    @FunctionalInterface
    interface EntrySink {
        void accept(String path, InputStream content) throws IOException;
    }

    private Archives() {}

    static ZipFile openZip(FileChannel archive) throws IOException {
        refuseHugeListing(archive);
        try {
            return ZipFile.builder().setSeekableByteChannel(archive).get();
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    /** Counts the entries by their signatures, because the library reads on past the count that an archive declares. */
    private static void refuseHugeListing(FileChannel archive) throws IOException {
        InputStream bytes = new FileRangeStream(archive, 0, archive.size());
        byte[] buffer = new byte[BUFFER_BYTES];
        int lastFour = 0;
        int entries = 0;
        for (int count = bytes.read(buffer); count > 0; count = bytes.read(buffer)) {
            for (int i = 0; i < count; i++) {
                lastFour = (lastFour << 8) | (buffer[i] & 0xFF);
                if (lastFour == ZIP_ENTRY_SIGNATURE && ++entries > MAX_ZIP_ENTRIES) {
                    throw Expansion.tooManyFiles();
                }
            }
        }
    }

    static void readZip(ZipFile zip, Expansion expansion, EntrySink sink) throws IOException {
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (entry.isDirectory()) {
                continue;
            }
            if (!zip.canReadEntryData(entry)
                    || REFUSED_METHODS.stream().anyMatch(method -> method.getCode() == entry.getMethod())) {
                throw new UnreadableContent(InvalidEvent.excerpt(entry.getName())
                        + " is encrypted, or compressed in an unusual way: unpack the archive first");
            }
            try (CheckedInputStream content =
                    new CheckedInputStream(expansion.limit(zip.getInputStream(entry)), new CRC32())) {
                sink.accept(entry.getName(), content);
                content.transferTo(OutputStream.nullOutputStream());
                if (content.getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("wrong checksum");
                }
            }
        }
    }

    /** Gives the regular files to the sink, and the paths of the links to {@code links}. */
    static void readTar(InputStream archive, Expansion expansion, EntrySink sink, Consumer<String> links)
            throws IOException {
        BoundedInputStream counted = BoundedInputStream.builder()
                .setInputStream(new BufferedInputStream(archive, BUFFER_BYTES))
                .get();
        SizeLimitedStream headers = new SizeLimitedStream(counted, MAX_TAR_HEADER_BYTES, "the header of a file in it");
        TarArchiveInputStream tar = new TarArchiveInputStream(headers, TAR_RECORD_BYTES, UTF_8.name());
        InputStream content = new ProxyInputStream(expansion.limit(tar)) {
            @Override
            protected void afterRead(int count) {
                headers.restart(MAX_TAR_HEADER_BYTES);
            }
        };
        long lastEntryEnd = 0;
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            if (!entry.isCheckSumOK()) {
                throw new ZipException("wrong checksum");
            }
            if (entry.isLink() || entry.isSymbolicLink()) {
                expansion.countFile();
                links.accept(entry.getName());
            } else if (!entry.isDirectory()) {
                sink.accept(entry.getName(), content);
            }
            content.transferTo(OutputStream.nullOutputStream());
            lastEntryEnd = counted.getCount() + Math.floorMod(-counted.getCount(), TAR_RECORD_BYTES);
        }
        // The library takes the end of the bytes for the end of the archive, but a whole one ends in a record of zeros.
        if (counted.getCount() < lastEntryEnd + TAR_RECORD_BYTES) {
            throw new EOFException();
        }
        // Reading to the end also makes a decompressor compare its checksum.
        for (int padding = counted.read(); padding >= 0; padding = counted.read()) {
            if (padding != 0) {
                throw new UnreadableContent("more follows the end of the archive: unpack it with tar --ignore-zeros");
            }
        }
    }

    /** For the faults of a library that say nothing to a user but that the archive is damaged. */
    static IOException damaged(Exception cause) {
        IOException fault = new ZipException(cause.getMessage());
        fault.initCause(cause);
        return fault;
    }
}
