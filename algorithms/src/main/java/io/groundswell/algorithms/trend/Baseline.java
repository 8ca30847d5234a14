package io.groundswell.algorithms.trend;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A node's past. It is aged when read, so a node that does not move costs nothing.
 *
 * <pre>
 * version: byte | windows learnt when written: long | rises: 4 floats | falls: 4 floats
 * </pre>
 */
public final class Baseline {
    /** The past of a node that has never moved. */
    public static final Baseline NONE = new Baseline(0, Habit.NONE, Habit.NONE);

    public static final int BYTES = 1 + Long.BYTES + 2 * Habit.BYTES;

    private static final byte VERSION = 1;

    private final long learnt;
    private final Habit rises;
    private final Habit falls;

    Baseline(long learnt, Habit rises, Habit falls) {
        this.learnt = learnt;
        this.rises = rises;
        this.falls = falls;
    }

    public static Baseline read(ByteBuffer in) {
        Stored.requireVersion(in, VERSION, "trend baseline");
        return new Baseline(in.getLong(), Habit.read(in), Habit.read(in));
    }

    public void write(ByteBuffer out) {
        out.put(VERSION).putLong(learnt);
        rises.write(out);
        falls.write(out);
    }

    Habit rises(long now) {
        return rises.times(Decay.after(now - learnt));
    }

    Habit falls(long now) {
        return falls.times(Decay.after(now - learnt));
    }

    /** Whether no earlier move in this direction is known. */
    boolean isFirst(Move move) {
        return (move.rises() ? rises : falls).moves() == 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Baseline that
                && learnt == that.learnt
                && rises.equals(that.rises)
                && falls.equals(that.falls);
    }

    @Override
    public int hashCode() {
        return Objects.hash(learnt, rises, falls);
    }
}
