package io.groundswell.algorithms.reach.counter;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The layout of a stored exact counter in an int array: {@code end index | sorted tokens | spare room}.
 *
 * <p>The spare room lets most changes happen in place. Allocating a new array would create a reference from an old
 * object to a young one, and that costs the garbage collector more time than the change itself takes.
 */
public final class Tokens {
    /** The tokens are the cells from here up to {@link #end}. */
    public static final int START = 1;

    private Tokens() {}

    public static int end(int[] stored) {
        return stored[0];
    }

    public static int count(int[] stored) {
        return stored[0] - START;
    }

    /**
     * An empty counter with room for so many tokens, and about a twelfth more. The JVM rounds an array's size up to 8
     * bytes, so rounding the length up to an even number is free.
     */
    static int[] withRoom(int count) {
        int[] stored = new int[(START + count + count / 12 + Math.min(count / 8, 1) + 1) & ~1];
        stored[0] = START;
        return stored;
    }

    /** Whether an array has room for so many tokens, and not far too much. */
    static boolean suits(int[] stored, int count) {
        return START + count <= stored.length && 2 * (START + count) >= stored.length;
    }

    public static void set(int[] stored, int[] sorted, int count) {
        System.arraycopy(sorted, 0, stored, START, count);
        stored[0] = START + count;
    }

    static boolean equal(int[] stored, int[] sorted, int count) {
        return Arrays.equals(stored, START, end(stored), sorted, 0, count);
    }

    /**
     * The index of the first stored token that is at least {@code token}. Tokens are uniformly distributed, so the
     * search starts at the interpolated position, which is close.
     */
    static int place(int[] stored, int token) {
        return place(stored, end(stored), token, guess(end(stored), token));
    }

    public static boolean contains(int[] stored, int token) {
        int at = place(stored, token);
        return at < end(stored) && stored[at] == token;
    }

    /**
     * Adds sorted tokens, none of which the counter may have yet. Returns the same array if they fit, or else a larger
     * one.
     */
    public static int[] add(int[] stored, int[] sorted, int count) {
        int[] grown = end(stored) + count <= stored.length ? stored : copy(stored, count(stored) + count);
        int end = end(grown);
        grown[0] = end + count;
        for (int next = count - 1; next >= 0; next--) {
            int at = place(grown, end, sorted[next], next == count - 1 ? guess(end, sorted[next]) : end);
            System.arraycopy(grown, at, grown, at + next + 1, end - at);
            grown[at + next] = sorted[next];
            end = at;
        }
        return grown;
    }

    /**
     * Removes sorted tokens, and drops from their list those that the counter did not have. Returns the same array, or a
     * smaller one if that has become far too large.
     */
    public static int[] remove(int[] stored, IntArrayList sorted) {
        int end = end(stored);
        int removed = 0;
        // The tokens before this index have been moved to their new places.
        int moved = START;
        for (int i = 0; i < sorted.size(); i++) {
            int token = sorted.getInt(i);
            int at = place(stored, end, token, removed == 0 ? guess(end, token) : moved);
            if (at < end && stored[at] == token) {
                if (removed > 0) {
                    System.arraycopy(stored, moved, stored, moved - removed, at - moved);
                }
                moved = at + 1;
                sorted.set(removed++, token);
            }
        }
        System.arraycopy(stored, moved, stored, moved - removed, end - moved);
        stored[0] = end - removed;
        sorted.size(removed);
        return suits(stored, count(stored)) ? stored : copy(stored, count(stored));
    }

    /** Loads into the cache where a search for the token starts. The result only keeps the JIT from dropping the load. */
    public static int prefetch(int[] stored, int token) {
        return stored[guess(end(stored), token)];
    }

    private static int[] copy(int[] stored, int count) {
        int[] copy = withRoom(count);
        System.arraycopy(stored, 0, copy, 0, end(stored));
        return copy;
    }

    private static int guess(int end, int token) {
        return START + (int) ((Integer.toUnsignedLong(token ^ Integer.MIN_VALUE) * (end - START)) >>> 32);
    }

    /** Searches the cells below {@code end}, in both directions from a start. */
    private static int place(int[] stored, int end, int token, int start) {
        int at = start;
        while (at > START && stored[at - 1] >= token) {
            at--;
        }
        while (at < end && stored[at] < token) {
            at++;
        }
        return at;
    }
}
