package io.groundswell.connectors.format.detection;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.text.Encoding;
import io.groundswell.serdes.mapping.Dates;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a dialect that reads UTF-8, and converts the file from its own encoding first.
 *
 * @param guess the file's format, if neither the user nor anything in the file named it
 */
record DecodedDialect(
        Dialect text,
        Encoding encoding,
        Dates dates,
        @Nullable FileFormat guess) implements Dialect {
    @Override
    public String description() {
        return text.description() + dates.description() + encoding.description();
    }

    @Override
    public boolean undirected() {
        return text.undirected();
    }

    @Override
    public boolean readsStreams() {
        return text.readsStreams();
    }

    @Override
    public Optional<String> noContent() {
        return text.noContent();
    }

    @Override
    public EventReader open(InputStream content) throws IOException {
        EventReader reader = text.open(encoding.decode(content));
        return guess == null ? reader : new GuessedFormatReader(reader, guess);
    }
}
