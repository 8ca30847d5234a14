package io.groundswell.connectors.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** All that is needed to read one file: its format, with the separator, columns and so on that it uses. */
public interface Dialect {
    /** What was detected, for the user to check. */
    String description();

    /** Whether the file says that its edges have no direction. */
    default boolean undirected() {
        return false;
    }

    /** Whether records come out while the rest is still being written. */
    default boolean readsStreams() {
        return true;
    }

    /** If its records have no field for tags: how to say so to the user. */
    default Optional<String> untagged() {
        return Optional.empty();
    }

    /** Reads the content from its first byte. The caller closes the stream. */
    EventReader open(InputStream content) throws IOException;
}
