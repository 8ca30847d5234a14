package io.groundswell.topology.stage.shard.protocol;

import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.store.Storage;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Finds the input position up to which a shard's values are final, without stopping any shard. As in {@link Barrier},
 * this takes one exchange per hop, because a counter at hop k + 1 depends on other shards' counters at hop k.
 *
 * <p>A shard's position at hop 0 is the one up to which it has applied its edges. Its position at hop k + 1 is the
 * lowest position at hop k over all shards. Its position at the last hop is <em>visible</em>: all input up to there
 * shows in its queries.
 */
public final class VisibilityTracker {
    private static final byte[] STATE = Storage.key('W').toBytes();

    private final int shard;
    private final Storage storage;
    /** By hop and shard. */
    private final long[][] positions;

    private boolean unsaved;

    public VisibilityTracker(int shard, int shards, int hops, Storage storage) {
        this.shard = shard;
        this.storage = storage;
        this.positions = new long[hops + 1][shards];
        byte[] state = storage.get(STATE);
        ByteReader in = state == null ? null : ByteReader.versioned(state);
        for (long[] hop : positions) {
            Arrays.setAll(hop, any -> in == null ? -1 : in.number());
        }
    }

    public long visible() {
        return positions[positions.length - 1][shard];
    }

    public void receive(int from, FeedbackEntry.HopPosition progress) {
        positions[progress.hop()][from] = progress.position();
        unsaved = true;
    }

    /**
     * Raises this shard's positions as far as possible. Call it only while the shard's counters are current.
     *
     * @param applied the position up to which the shard has applied its edges
     * @param sentHop the hop up to which no counter waits to be sent
     */
    public void advance(long applied, int sentHop, Consumer<FeedbackEntry.HopPosition> broadcast) {
        long reached = applied;
        for (int hop = 0; hop <= sentHop; hop++) {
            if (reached > positions[hop][shard]) {
                FeedbackEntry.HopPosition progress = new FeedbackEntry.HopPosition(hop, reached);
                receive(shard, progress);
                if (hop < positions.length - 1) {
                    broadcast.accept(progress);
                }
            }
            reached = Arrays.stream(positions[hop]).min().orElseThrow();
        }
    }

    /** Whether this shard's counters at a hop are final for a position that it has not yet announced. */
    public boolean canAdvance(int hop) {
        return Arrays.stream(positions[hop - 1]).min().orElseThrow() > positions[hop][shard];
    }

    public void save() {
        if (unsaved) {
            ByteWriter out = ByteWriter.versioned();
            Arrays.stream(positions).flatMapToLong(Arrays::stream).forEach(out::number);
            storage.put(STATE, out.toBytes());
            unsaved = false;
        }
    }
}
