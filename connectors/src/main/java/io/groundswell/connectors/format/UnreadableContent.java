package io.groundswell.connectors.format;

/** Content that cannot be read as a whole, so that skipping records would not help. */
public final class UnreadableContent extends RuntimeException {
    private final long line;

    public UnreadableContent(String message) {
        this(0, message);
    }

    UnreadableContent(long line, String message) {
        super(message);
        this.line = line;
    }

    /** The line that shows the fault, or 0 if no one line does. */
    public long line() {
        return line;
    }
}
