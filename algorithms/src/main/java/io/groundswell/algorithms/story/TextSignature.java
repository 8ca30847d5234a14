package io.groundswell.algorithms.story;

import io.groundswell.algorithms.sampling.SplitMix64;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells reprints of one item from different items, without keeping their words. A title and a text each become 64 one-bit MinHashes of
 * their set of words (Li and König, 2010). Two sets with Jaccard similarity J then differ in 32 (1 - J) bits on average.
 *
 * <p>Signatures are stored, so the way they are computed must not change.
 *
 * @param title {@link #ABSENT} if the title is missing or too short to tell items apart
 * @param text likewise. Its lowest bit says instead whether the text is short.
 */
public record TextSignature(long title, long text) {
    public static final long ABSENT = 0;
    public static final TextSignature NONE = new TextSignature(ABSENT, ABSENT);

    /** Passages that share 80% of their words pass 98 times in 100, and those that share 30% pass 4 times in 1,000. */
    private static final int MOST_DIFFERENT_BITS = 12;

    private static final int FEWEST_WORDS = 3;

    /** A text of fewer words may be a notice that a feed puts under every title, such as "Click here to read the full article". */
    private static final int SHORT_TEXT = 15;

    /** A reprint shows in its first words, and the rest would only take time. */
    private static final int MOST_WORDS = 200;

    /** The longest name of an outlet that is looked for at the end of a title, in characters. */
    private static final int LONGEST_OUTLET = 40;

    private static final List<String> BEFORE_OUTLET = List.of(" - ", " | ", " – ", " — ");

    /** An odd multiplier for each bit, which puts the words in an order of its own. */
    private static final int[] ORDERS = IntStream.range(0, Long.SIZE)
            .map(bit -> (int) SplitMix64.hash(bit, 1) | 1)
            .toArray();

    /** The text must be free of markup. */
    public static TextSignature of(@Nullable String title, @Nullable String text) {
        IntArrayList words = words(text == null ? "" : text);
        long ofText = words.size() < FEWEST_WORDS ? ABSENT : (sign(words) & ~1L) | (words.size() < SHORT_TEXT ? 1 : 0);
        return new TextSignature(title == null ? ABSENT : sign(words(withoutOutlet(title))), ofText);
    }

    /**
     * Whether the two have nearly the same title, or nearly the same text.
     *
     * @param prominent whether this is asked for a tag or a term of the title. For those, the same short text does not make a reprint.
     */
    public boolean resembles(TextSignature other, boolean prominent) {
        return near(title, other.title) || (near(text, other.text) && !(prominent && (text & 1) != 0));
    }

    private static boolean near(long a, long b) {
        return a != ABSENT && b != ABSENT && Long.bitCount(a ^ b) <= MOST_DIFFERENT_BITS;
    }

    /** Aggregators end a title with the outlet's name, which is all that differs between reprints. */
    private static String withoutOutlet(String title) {
        int end = BEFORE_OUTLET.stream().mapToInt(title::lastIndexOf).max().orElseThrow();
        int outlet = title.length() - end;
        return end > 0
                        && outlet <= LONGEST_OUTLET
                        && outlet < 2 * end
                        && words(title.substring(0, end)).size() >= FEWEST_WORDS
                ? title.substring(0, end)
                : title;
    }

    private static long sign(IntArrayList words) {
        if (words.size() < FEWEST_WORDS) {
            return ABSENT;
        }
        long signature = 0;
        for (int bit = 0; bit < Long.SIZE; bit++) {
            int least = Integer.MAX_VALUE;
            for (int i = 0; i < words.size(); i++) {
                least = Math.min(least, words.getInt(i) * ORDERS[bit]);
            }
            signature |= (SplitMix64.hash(least, bit) & 1) << bit;
        }
        return signature;
    }

    /** The hashes of the runs of letters and digits, in lower case. Scripts without spaces give pairs of characters. */
    private static IntArrayList words(String passage) {
        IntArrayList words = new IntArrayList();
        long word = 0;
        int previous = 0;
        for (int at = 0; at <= passage.length() && words.size() < MOST_WORDS; ) {
            int character = at < passage.length() ? passage.codePointAt(at) : ' ';
            at += Character.charCount(character);
            boolean unspaced = Words.isUnspaced(character);
            if (Character.isLetterOrDigit(character) && !unspaced) {
                word = word * 1_000_003 + Character.toLowerCase(character);
            } else if (word != 0) {
                words.add((int) SplitMix64.hash(word, 0));
                word = 0;
            }
            if (unspaced) {
                words.add((int) SplitMix64.hash(character, previous));
            }
            previous = character;
        }
        return words;
    }
}
