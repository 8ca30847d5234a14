package io.groundswell.topology.shard;

import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;
import io.groundswell.topology.pack.Storage;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Finds the input position that a shard's values reflect, without stopping anything. It is the barrier's argument with
 * positions for markers: wave 0 is the position whose edges a shard has applied, and its wave k + 1 is the lowest wave k
 * of all shards. Wave h is what shows in its queries.
 */
final class Waves {
    private static final byte[] STATE = Storage.key('W').toBytes();

    private final int shard;
    private final Storage storage;
    /** By level and shard. */
    private final long[][] positions;

    private boolean unsaved;

    Waves(int shard, int shards, int hops, Storage storage) {
        this.shard = shard;
        this.storage = storage;
        this.positions = new long[hops + 1][shards];
        byte[] state = storage.get(STATE);
        PackReader in = state == null ? null : PackReader.versioned(state);
        for (long[] level : positions) {
            Arrays.setAll(level, any -> in == null ? -1 : in.number());
        }
    }

    long visible() {
        return positions[positions.length - 1][shard];
    }

    void receive(int from, PeerEntry.Wave wave) {
        positions[wave.level()][from] = wave.position();
        unsaved = true;
    }

    /**
     * Call while the shard's counters are current and it owes none.
     *
     * @param applied the position up to which the shard has applied its edges
     * @return whether the visible position rose
     */
    boolean advance(long applied, Consumer<PeerEntry.Wave> broadcast) {
        long visibleBefore = visible();
        long reached = applied;
        for (int level = 0; level < positions.length; level++) {
            if (reached > positions[level][shard]) {
                PeerEntry.Wave wave = new PeerEntry.Wave(level, reached);
                receive(shard, wave);
                if (level < positions.length - 1) {
                    broadcast.accept(wave);
                }
            }
            reached = Arrays.stream(positions[level]).min().orElseThrow();
        }
        return visible() > visibleBefore;
    }

    void save() {
        if (unsaved) {
            PackWriter out = PackWriter.versioned();
            Arrays.stream(positions).flatMapToLong(Arrays::stream).forEach(out::number);
            storage.put(STATE, out.toBytes());
            unsaved = false;
        }
    }
}
