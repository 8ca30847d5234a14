package io.groundswell.connectors.format.records;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.serdes.mapping.Mapping;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A format whose records have named fields, which a {@link Mapping} turns into events. */
public interface RecordFormat {
    String description();

    Cursor open(InputStream content) throws IOException;

    /** The records of one file. Faults are thrown as by an {@link EventReader}. */
    interface Cursor {
        @Nullable
        JsonNode next() throws IOException;

        long line();
    }
}
