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

    /** Whether the reader gives records before it has seen the end of the content. Only then can a file be followed. */
    default boolean readsStreams() {
        return true;
    }

    /** If the file's records have no field for a title, a text or tags, the message that tells the user so. Otherwise empty. */
    default Optional<String> noContent() {
        return Optional.empty();
    }

    /** Reads the content from its first byte. The caller closes the stream. */
    EventReader open(InputStream content) throws IOException;
}
