package io.groundswell.serdes.spill;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * A range of a file as a stream. Each stream keeps its own position, so several can share one channel. Closing a stream
 * leaves the channel open.
 */
public final class FileRangeStream extends InputStream {
    private final FileChannel channel;
    private final long end;
    private long position;

    public FileRangeStream(FileChannel channel, long start, long end) {
        this.channel = channel;
        this.position = start;
        this.end = end;
    }

    public long position() {
        return position;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (position == end) {
            return -1;
        }
        int count = channel.read(ByteBuffer.wrap(into, offset, Math.min(length, available())), position);
        if (count < 0) {
            throw new IOException("it shrank while it was being read");
        }
        position += count;
        return count;
    }

    /** The exact number of bytes left. The gzip reader relies on it to learn whether another gzip member follows. */
    @Override
    public int available() {
        return (int) Math.min(Integer.MAX_VALUE, end - position);
    }
}
