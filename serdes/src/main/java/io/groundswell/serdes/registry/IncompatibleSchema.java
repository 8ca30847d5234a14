package io.groundswell.serdes.registry;

/** A subject's compatibility level forbids a schema as its next version. */
public final class IncompatibleSchema extends RuntimeException {
    IncompatibleSchema(String message) {
        super(message);
    }
}
