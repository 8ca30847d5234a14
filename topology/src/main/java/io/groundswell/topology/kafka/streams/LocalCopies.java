package io.groundswell.topology.kafka.streams;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/**
 * Keeps an instance from using local copies of the stores that were made before a rebuild or a reset. A file beside the
 * pipeline's folder says which state they are copies of.
 */
public final class LocalCopies {

    private LocalCopies() {}

    /** Deletes the folders of the pipeline's tasks, unless they are known to be copies of this state. */
    public static void dropUnlessOf(String stateId, Path stateDir, String name) {
        Path file = stateDir.resolve(name + ".copy-of");
        try {
            if (!Files.exists(file) || !Files.readString(file).equals(stateId)) {
                drop(stateDir, name);
                Files.createDirectories(stateDir);
                Files.writeString(file, stateId);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot update " + file + ": " + e.getMessage(), e);
        }
    }

    /**
     * Deletes the folders of the pipeline's tasks. The process id beside them stays, because with it the instance ends
     * a transaction that it left open.
     */
    public static void drop(Path stateDir, String name) {
        Path folder = stateDir.resolve(name);
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (DirectoryStream<Path> tasks = Files.newDirectoryStream(folder, "[0-9]*_[0-9]*")) {
            for (Path task : tasks) {
                Utils.delete(task.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot delete the old state in " + folder + ": " + e.getMessage(), e);
        }
    }
}
