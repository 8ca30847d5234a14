package io.groundswell.topology.lane;

import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;

/**
 * One message of a source: entries that all count in one window, and how far the source has come.
 *
 * <pre>format | source | window | watermark | position | tally | entries…</pre>
 */
public record Pack(int source, long window, long watermark, long position, Tally tally, PackReader entries) {
    public static Pack read(byte[] message) {
        PackReader in = PackReader.versioned(message);
        return new Pack(in.integer(), in.number(), in.number(), in.number(), Tally.read(in), in);
    }

    static void writeHead(PackWriter out, int source, long window, long watermark, long position, Tally tally) {
        tally.write(out.tag(PackWriter.FORMAT)
                .number(source)
                .number(window)
                .number(watermark)
                .number(position));
    }

    /** An event counts even if it makes no entry, so that its window opens whatever the timing. */
    boolean belongsToWindow() {
        return entries.hasMore() || tally.events() > 0 || tally.documents() != 0;
    }
}
