package io.groundswell.topology.stage.shard.protocol;

import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.store.Storage;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Gets a shard's mirrors back from their owners after a restart, so that they need not be journaled as they arrive.
 *
 * <p>A shard journals its mirrors only once in a window, before it reports the window's values. From then on other shards
 * may move on, and could no longer give those values. At any earlier point they can, so a shard that restarts with
 * changes that it had not journaled asks them. Its counters at hop k + 1 are right once it has every mirror at hop k.
 * It sends none before that, so shards that restart together recover hop by hop.
 *
 * <pre>m  →  format | whether the journal lacks mirrors | the last own request | for each shard, its request that is not answered, or 0</pre>
 */
public final class MirrorRecovery {

    private static final byte[] STATE = Storage.key('m').toBytes();

    private final Storage storage;
    private final int lastMirroredHop;

    /** By shard, the hop up to which its counters are known here. */
    private final int[] received;

    /** By shard, its request that is not fully answered, or 0; and the hop up to which that has been. */
    private final long[] requests;

    private final int[] answered;
    private long request;
    private boolean mustAsk;
    private boolean journalLacksMirrors;
    private boolean unsaved;

    public MirrorRecovery(int shard, int shards, int hops, Storage storage) {
        this.storage = storage;
        this.lastMirroredHop = hops - 1;
        this.received = new int[shards];
        this.requests = new long[shards];
        this.answered = new int[shards];
        byte[] state = storage.get(STATE);
        if (state != null) {
            ByteReader in = ByteReader.versioned(state);
            journalLacksMirrors = in.flag();
            request = in.number();
            Arrays.setAll(requests, any -> in.number());
        }
        mustAsk = journalLacksMirrors;
        Arrays.setAll(received, from -> journalLacksMirrors && from != shard ? 0 : lastMirroredHop);
    }

    /** Whether some mirrors are still missing. The shard's values are then wrong. */
    public boolean isRecovering() {
        return lastRightHop() <= lastMirroredHop;
    }

    /** The hop up to which this shard's own counters are right. */
    public int lastRightHop() {
        int known = lastMirroredHop;
        for (int hop : received) {
            known = Math.min(known, hop);
        }
        return known + 1;
    }

    /** Broadcasts this shard's request, if it has one to make. */
    public void ask(Consumer<FeedbackEntry> broadcast) {
        if (mustAsk) {
            mustAsk = false;
            unsaved = true;
            broadcast.accept(new FeedbackEntry.SendAgain(++request));
        }
    }

    public void receive(int from, FeedbackEntry.SendAgain asked) {
        requests[from] = asked.request();
        answered[from] = 0;
        unsaved = true;
    }

    public void receive(int from, FeedbackEntry.SentAgain answer) {
        if (answer.request() == request) {
            received[from] = Math.max(received[from], answer.hop());
        }
    }

    /** The hop up to which counters should now be sent for other shards' requests, or 0 if none are due. */
    public int dueHop() {
        int hop = Math.min(lastMirroredHop, lastRightHop());
        return IntStream.range(0, requests.length).anyMatch(from -> requests[from] != 0 && answered[from] < hop)
                ? hop
                : 0;
    }

    /** Call once no counter up to a hop waits to be sent. */
    public void answer(int hop, BiConsumer<Integer, FeedbackEntry> send) {
        for (int from = 0; from < requests.length; from++) {
            if (requests[from] != 0 && answered[from] < hop) {
                send.accept(from, new FeedbackEntry.SentAgain(requests[from], hop));
                answered[from] = hop;
                if (hop == lastMirroredHop) {
                    requests[from] = 0;
                    unsaved = true;
                }
            }
        }
    }

    /** {@code unjournaled} says whether a mirror in memory is newer than the journal. */
    public void save(boolean unjournaled) {
        boolean lacks = unjournaled || isRecovering();
        if (unsaved || lacks != journalLacksMirrors) {
            journalLacksMirrors = lacks;
            ByteWriter out = ByteWriter.versioned().flag(lacks).number(request);
            Arrays.stream(requests).forEach(out::number);
            storage.put(STATE, out.toBytes());
            unsaved = false;
        }
    }
}
