package io.groundswell.connectors.format;

import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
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

    /**
     * A faster way to read some events. It hands over up to {@code most} of the next records, for as long as they are
     * plain edges, and returns their number. It may stop at any record, and {@link #next} goes on from there.
     */
    default int readPlainEdges(int most, PlainEdgeSink sink) throws IOException {
        return 0;
    }

    /** The line, counting from 1, of the record last returned or refused. */
    long line();
}
