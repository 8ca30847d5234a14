package io.groundswell.connectors.format;

import io.groundswell.serdes.event.Event;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The checked events of one file, in file order. */
public interface EventReader {
    /**
     * Returns the next event, or null at the end.
     *
     * @throws InvalidEvent for one bad record; the next call goes on behind it
     * @throws IOException if the rest cannot be read
     */
    @Nullable
    Event next() throws IOException;

    /** The line, counting from 1, of the record last returned or refused. */
    long line();
}
