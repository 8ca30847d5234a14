package io.groundswell.connectors.format.detection;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.EventReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Wraps a dialect, and adds a remark to its description. */
record RemarkedDialect(Dialect dialect, String remark) implements Dialect {
    @Override
    public String description() {
        return dialect.description() + "; " + remark;
    }

    @Override
    public boolean undirected() {
        return dialect.undirected();
    }

    @Override
    public boolean readsStreams() {
        return dialect.readsStreams();
    }

    @Override
    public Optional<String> noContent() {
        return dialect.noContent();
    }

    @Override
    public EventReader open(InputStream content) throws IOException {
        return dialect.open(content);
    }
}
