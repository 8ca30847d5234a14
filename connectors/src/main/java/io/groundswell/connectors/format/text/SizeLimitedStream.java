package io.groundswell.connectors.format.text;

import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * Throws {@link UnreadableContent} once more than a limit has been read. It guards a piece of content that is parsed
 * into memory whole, such as a feed or one JSON record.
 */
public final class SizeLimitedStream extends ProxyInputStream {
    private final String piece;
    private long limit;
    private long read;

    public SizeLimitedStream(InputStream content, long limit, String piece) {
        super(content);
        this.limit = limit;
        this.piece = piece;
    }

    /** Starts counting from zero, for a next piece that has this limit. */
    public void restart(long nextLimit) {
        limit = nextLimit;
        read = 0;
    }

    @Override
    protected void afterRead(int count) {
        read += Math.max(0, count);
        if (read > limit) {
            throw new UnreadableContent(piece + " is longer than the limit of " + limit + " bytes");
        }
    }
}
