package io.groundswell.topology.shard;

import static java.util.Objects.requireNonNull;

import io.groundswell.topology.lane.Tally;
import io.groundswell.topology.lane.Windows;
import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;
import io.groundswell.topology.pack.Storage;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Where a shard stands in closing a window together with the others. With h hops:
 *
 * <pre>
 * EXPIRING ─ expiries done ─► OPEN ─ all watermarks past the window: marker 0 ─► CLOSING
 *    ▲                                                                              │
 *    │   every marker k in, k + 1 &lt; h    level k + 1 is final and sent: marker k + 1
 *    │   every marker h - 1 in           level h is final: marker h, with the shard's activity
 *    │   every marker h in               nodes are scored: marker h + 1, with the shard's best alerts
 *    └── every marker h + 1 in           the window is recorded, and the next round begins
 * </pre>
 *
 * Marker 0 travels behind the shard's subscriptions, and marker k behind its counters of level k.
 */
final class Barrier {
    private static final byte[] STATE = Storage.key('B').toBytes();
    private static final int REPORT = 'r';
    private static final int NO_MARKER = -1;

    private final int shard;
    private final Storage storage;
    /** By shard, its last marker of this round. */
    private final int[] markers;

    private long round;
    private long window = Windows.NONE;
    private boolean expiring;
    private Tally inWindow = Tally.ZERO;
    private Tally total = Tally.ZERO;
    private boolean unsaved;

    enum Phase {
        EXPIRING,
        OPEN,
        CLOSING
    }

    Barrier(int shard, int shards, Storage storage) {
        this.shard = shard;
        this.storage = storage;
        this.markers = new int[shards];
        Arrays.fill(markers, NO_MARKER);
        byte[] state = storage.get(STATE);
        if (state != null) {
            PackReader in = PackReader.versioned(state);
            round = in.number();
            window = in.number();
            expiring = in.flag();
            inWindow = Tally.read(in);
            total = Tally.read(in);
            Arrays.setAll(markers, any -> in.integer());
        }
    }

    Phase phase() {
        return expiring ? Phase.EXPIRING : markers[shard] == NO_MARKER ? Phase.OPEN : Phase.CLOSING;
    }

    long round() {
        return round;
    }

    /** The window that is open or closing; {@link Windows#NONE} in the first round, which only agrees on a start. */
    long window() {
        return window;
    }

    Tally inWindow() {
        return inWindow;
    }

    Tally total() {
        return total;
    }

    void count(Tally tally) {
        inWindow = inWindow.plus(tally);
        total = total.plus(tally);
        unsaved |= !tally.equals(Tally.ZERO);
    }

    void endExpiry() {
        expiring = false;
        unsaved = true;
    }

    /** Records a shard's marker, this shard's included. */
    void mark(int from, PeerEntry.Marker marker) {
        markers[from] = marker.step();
        if (marker.report().length > 0) {
            storage.put(reportKey(marker.step(), from), marker.report());
        }
        unsaved = true;
    }

    /** The step that this shard may take next, once every shard has matched its last marker. */
    OptionalInt dueStep() {
        return Arrays.stream(markers).allMatch(marker -> marker >= markers[shard])
                ? OptionalInt.of(markers[shard] + 1)
                : OptionalInt.empty();
    }

    /** What every shard sent with a marker that is in from all. */
    List<PackReader> reports(int step) {
        return IntStream.range(0, markers.length)
                .mapToObj(from -> PackReader.versioned(requireNonNull(storage.get(reportKey(step, from)))))
                .toList();
    }

    void open(long next) {
        round++;
        window = next;
        expiring = true;
        inWindow = Tally.ZERO;
        Arrays.fill(markers, NO_MARKER);
        unsaved = true;
    }

    void save() {
        if (unsaved) {
            PackWriter out = PackWriter.versioned().number(round).number(window).flag(expiring);
            inWindow.write(out);
            total.write(out);
            Arrays.stream(markers).forEach(out::number);
            storage.put(STATE, out.toBytes());
            unsaved = false;
        }
    }

    private static byte[] reportKey(int step, int from) {
        return Storage.key(REPORT).tag(step).number(from).toBytes();
    }
}
