package io.groundswell.connectors.format;

import java.io.InputStream;

/** All that is needed to read one file: its format, with the separator, columns and so on that it uses. */
public interface Dialect {
    /** What was detected, for the user to check. */
    String description();

    /** Whether the file says that its edges have no direction. */
    default boolean undirected() {
        return false;
    }

    /** Reads the content from its first byte. The caller closes the stream. */
    EventReader open(InputStream content);
}
