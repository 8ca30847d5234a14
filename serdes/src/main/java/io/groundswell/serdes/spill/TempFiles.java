package io.groundswell.serdes.spill;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Temporary files that leave nothing behind. They are deleted on closing. On Unix they are unlinked as soon as they are
 * open, so they also vanish if the process is killed.
 */
public final class TempFiles {
    private TempFiles() {}

    /** The system's folder for temporary files. */
    public static Path defaultFolder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    public static FileChannel create() throws IOException {
        return create(defaultFolder());
    }

    public static FileChannel create(Path folder) throws IOException {
        return FileChannel.open(
                Files.createTempFile(folder, "groundswell-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    public static UncheckedIOException failure(IOException cause) {
        return failure(defaultFolder(), cause);
    }

    public static UncheckedIOException failure(Path folder, IOException cause) {
        return new UncheckedIOException("cannot use a temporary file in " + folder + ": " + cause.getMessage(), cause);
    }
}
