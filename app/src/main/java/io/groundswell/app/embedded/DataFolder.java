package io.groundswell.app.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The folder of {@code --data-dir}, held by one process at a time.
 *
 * <pre>
 * groundswell.format   the layout's version, and the lock
 * kafka/  registry/    the embedded broker's and registry's data
 * state/               local copies of the state stores; Kafka can rebuild them
 * rebuild/             the sorted events and the new stores, while a rebuild runs
 * </pre>
 */
public final class DataFolder implements AutoCloseable {
    private static final String FORMAT = "1";
    private static final String KAFKA = "kafka";

    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    public static DataFolder open(Path path) {
        try {
            Files.createDirectories(path);
            FileChannel file = FileChannel.open(
                    path.resolve("groundswell.format"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE);
            try {
                claim(file, path);
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
            return new DataFolder(path.toAbsolutePath(), file);
        } catch (IOException e) {
            String cause = e instanceof FileAlreadyExistsException
                    ? "it is a file"
                    : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new UncheckedIOException("cannot use the data folder " + path + ": " + cause, e);
        }
    }

    /** Whether the embedded broker has ever run in a folder. Asking creates nothing. */
    public static boolean hasKafka(Path path) {
        return Files.isDirectory(path.resolve(KAFKA));
    }

    public Path kafka() {
        return path.resolve(KAFKA);
    }

    public Path registry() {
        return path.resolve("registry");
    }

    public Path rebuild() {
        return path.resolve("rebuild");
    }

    public Path state() {
        return path.resolve("state");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static void claim(FileChannel file, Path path) throws IOException {
        if (!tryLock(file)) {
            throw new IllegalStateException("the data folder " + path
                    + " is in use by another Groundswell: stop that, or pick another --data-dir");
        }
        ByteBuffer contents = ByteBuffer.allocate(16);
        if (file.read(contents) <= 0) {
            file.write(UTF_8.encode(FORMAT + "\n"));
            return;
        }
        String format = UTF_8.decode(contents.flip()).toString().strip();
        if (!format.equals(FORMAT)) {
            throw new IllegalStateException("the data folder " + path + " is in format " + format
                    + ", and this version reads format " + FORMAT + ": run the newer Groundswell that wrote it");
        }
    }

    private static boolean tryLock(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }
}
