package io.groundswell.topology.shard;

import static java.util.Objects.requireNonNull;

import io.groundswell.topology.pack.Outlet;
import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;
import io.groundswell.topology.pack.Storage;
import java.util.stream.Stream;

/**
 * Packs entries for the other shards, and unpacks theirs.
 *
 * <p>A message carries its sender's <em>round</em>, the number of barriers it has passed. A shard can be one round ahead
 * of another, whose values must not move until it has recorded them. So a message from a later round waits in storage.
 */
final class Peers {
    private static final int EARLY = 'e';
    private static final int MESSAGE_BYTES = 256 * 1024;

    private final int shard;
    private final Storage storage;
    private final Outlet outlet;
    private final PackWriter[] outgoing;
    private int early;
    private long bytesSent;

    /** Takes an entry from a shard. */
    interface Receiver {
        void receive(int from, PeerEntry entry);
    }

    Peers(int shard, int shards, Storage storage, Outlet outlet) {
        this.shard = shard;
        this.storage = storage;
        this.outlet = outlet;
        this.outgoing = Stream.generate(PackWriter::new).limit(shards).toArray(PackWriter[]::new);
        storage.scan(EARLY, (key, value) -> early++);
    }

    void send(int to, long round, PeerEntry entry) {
        if (outgoing[to].size() == 0) {
            outgoing[to].tag(PackWriter.FORMAT).number(shard).number(round);
        }
        entry.write(outgoing[to]);
        if (outgoing[to].size() >= MESSAGE_BYTES) {
            flush(to);
        }
    }

    long bytesSent() {
        return bytesSent;
    }

    void broadcast(long round, PeerEntry entry) {
        for (int to = 0; to < outgoing.length; to++) {
            if (to != shard) {
                send(to, round, entry);
            }
        }
    }

    /** Call before the round changes, and before control returns to whoever may commit. */
    void flush() {
        for (int to = 0; to < outgoing.length; to++) {
            flush(to);
        }
    }

    void receive(byte[] message, long round, Receiver receiver) {
        PackReader in = PackReader.versioned(message);
        int from = in.integer();
        if (in.number() > round) {
            storage.put(earlyKey(early++), message);
            return;
        }
        while (in.hasMore()) {
            receiver.receive(from, PeerEntry.read(in));
        }
    }

    /** Hands over the messages that waited for this round. */
    void catchUp(long round, Receiver receiver) {
        int waiting = early;
        early = 0;
        for (int i = 0; i < waiting; i++) {
            byte[] message = requireNonNull(storage.get(earlyKey(i)));
            storage.delete(earlyKey(i));
            receive(message, round, receiver);
        }
    }

    private void flush(int to) {
        if (outgoing[to].size() > 0) {
            outlet.send(to, outgoing[to].toBytes());
            bytesSent += outgoing[to].size();
            outgoing[to].clear();
        }
    }

    private static byte[] earlyKey(int serial) {
        return Storage.key(EARLY).ordered(serial).toBytes();
    }
}
