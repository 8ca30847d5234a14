package io.groundswell.topology.transport;

import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;

/**
 * A shard's message to the summaries, with the revision of the analyses' settings under which it was sent.
 *
 * <pre>
 * message                            in revision 0
 * format | -1 | revision | message   in a later one. The -1 stands where a message has its sender.
 * </pre>
 *
 * @param message the bytes of a {@link StageMessage}
 */
@SuppressWarnings("ArrayRecordComponent") // Messages are written and read, never compared.
public record PairMessage(long revision, byte[] message) {
    private static final int REVISED = -1;

    public static PairMessage read(byte[] bytes) {
        ByteReader in = ByteReader.versioned(bytes);
        return in.number() == REVISED ? new PairMessage(in.number(), in.rest()) : new PairMessage(0, bytes);
    }

    public byte[] toBytes() {
        return revision == 0
                ? message
                : ByteWriter.versioned()
                        .number(REVISED)
                        .number(revision)
                        .raw(message)
                        .toBytes();
    }
}
