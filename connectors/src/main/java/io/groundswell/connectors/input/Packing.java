package io.groundswell.connectors.input;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The ways in which content is packed, each known by a file's first bytes. */
public enum Packing {
    // A tar archive starts with a file's name, which could look like any of the others. So it is tried first.
    TAR("a tar archive", ".{257}ustar(\\x00|  \\x00)"),
    GZIP("a gzip file", "\\x1F\\x8B"),
    BZIP2("a bzip2 file", "BZh[1-9](1AY&SY|\\x17rE8P)"),
    XZ("an xz file", "\\xFD7zXZ\\x00"),
    /** The second form is the skippable frame with which pzstd starts. */
    ZSTD("a zstd file", "\\x28\\xB5\\x2F\\xFD|[\\x50-\\x5F]\\x2A\\x4D\\x18"),
    ZIP("a zip archive or a workbook", "PK\\x03\\x04"),
    /** The byte after the name tells the file from an edge list whose first node is called PAR1. */
    PARQUET("a Parquet file", "PAR1[\\x00\\x15]"),
    OLD_OFFICE("an old or encrypted Office file", "\\xD0\\xCF\\x11\\xE0\\xA1\\xB1\\x1A\\xE1"),
    NONE("a plain file", "");

    /** How many of the first bytes are needed to tell the packing. */
    static final int START_BYTES = 265;

    /** The strongest preset, {@code xz -9}, needs 65 MiB of heap. */
    private static final int XZ_MEMORY_KIB = 100 << 10;

    /**
     * Allows the window of 2 GiB that Pushshift's dumps have. The window lies outside the heap, and takes memory only
     * as it fills.
     */
    private static final int ZSTD_WINDOW_BITS = 31;

    private static final int BUFFER_BYTES = 1 << 16;

    private final String description;
    private final Pattern signature;

    Packing(String description, String signature) {
        this.description = description;
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
    }

    public static Packing of(byte[] start) {
        String bytes = new String(start, 0, Math.min(start.length, START_BYTES), StandardCharsets.ISO_8859_1);
        return Stream.of(values())
                .filter(packing -> packing.signature.matcher(bytes).lookingAt())
                .findFirst()
                .orElseThrow();
    }

    /** Such as "a tar archive". */
    public String description() {
        return description;
    }

    boolean isCompression() {
        return this == GZIP || this == BZIP2 || this == XZ || this == ZSTD;
    }

    /** The bytes without their compression. If this packing is no compression, they are returned as they are. */
    InputStream decompress(InputStream stored) throws IOException {
        return switch (this) {
            case GZIP -> new GZIPInputStream(stored, BUFFER_BYTES);
            case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(stored, BUFFER_BYTES), true);
            case XZ -> new XZInputStream(new BufferedInputStream(stored, BUFFER_BYTES), XZ_MEMORY_KIB);
            case ZSTD -> new ZstdInputStreamNoFinalizer(stored).setLongMax(ZSTD_WINDOW_BITS);
            default -> stored;
        };
    }
}
