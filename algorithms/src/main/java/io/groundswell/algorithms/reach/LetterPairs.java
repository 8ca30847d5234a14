package io.groundswell.algorithms.reach;

/**
 * A 64-bit Bloom filter of a text's neighbouring letters, whatever their case. A search rules most ids out by it, without
 * fetching their bytes.
 */
final class LetterPairs {
    private LetterPairs() {}

    /** Beyond ASCII an id could match in ways that its bytes do not show, so it has every pair. */
    static long of(byte[] utf8) {
        long pairs = 0;
        for (int i = 0; i < utf8.length; i++) {
            if (utf8[i] < 0) {
                return -1;
            }
            pairs |= i == 0 ? 0 : 1L << ((((utf8[i - 1] | 32) << 8 | utf8[i] | 32) * 0x9E37_79B9) >>> 26);
        }
        return pairs;
    }
}
