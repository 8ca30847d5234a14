package io.groundswell.connectors.format.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Limits;

/** Content that cannot be read as a whole, so that skipping records would not help. */
public final class UnreadableContent extends RuntimeException {
    private final long line;

    public UnreadableContent(String message) {
        this(0, message);
    }

    public UnreadableContent(long line, String message) {
        super(message);
        this.line = line;
    }

    /** The line that shows the fault, or 0 if no one line does. */
    public long line() {
        return line;
    }

    /** Describes a JSON syntax error. The line is used if the fault has none of its own. */
    public static UnreadableContent notJson(JsonProcessingException fault, long line) {
        String reason = String.valueOf(fault.getOriginalMessage());
        return new UnreadableContent(
                fault.getLocation() == null ? line : fault.getLocation().getLineNr(),
                fault instanceof StreamConstraintsException && reason.contains("nesting")
                        ? "nesting is deeper than the limit of " + Limits.NESTING + " levels"
                        : "not JSON: " + InvalidEvent.printable(reason, 120));
    }
}
