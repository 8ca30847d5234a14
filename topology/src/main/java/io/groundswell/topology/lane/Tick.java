package io.groundswell.topology.lane;

import io.groundswell.serdes.event.Kind;
import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;

/**
 * Tells the task that reads an input partition how far it may claim to have come, although its own records do not say
 * so.
 *
 * @param window a watermark to take, or {@link Windows#NONE}
 * @param position a position to take, or -1
 */
public record Tick(Kind kind, int partition, long window, long position) {
    public byte[] toBytes() {
        return PackWriter.versioned()
                .flag(kind == Kind.EDGE)
                .number(partition)
                .number(window)
                .number(position)
                .toBytes();
    }

    public static Tick read(byte[] bytes) {
        PackReader in = PackReader.versioned(bytes);
        return new Tick(in.flag() ? Kind.EDGE : Kind.DOCUMENT, in.integer(), in.number(), in.number());
    }
}
