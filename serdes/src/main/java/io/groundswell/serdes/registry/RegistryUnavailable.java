package io.groundswell.serdes.registry;

/** The registry is down, refuses our credentials, or is no registry. No record is at fault, so callers retry. */
public final class RegistryUnavailable extends RuntimeException {
    public RegistryUnavailable(String message) {
        super(message);
    }

    public RegistryUnavailable(String message, Throwable cause) {
        super(message, cause);
    }
}
