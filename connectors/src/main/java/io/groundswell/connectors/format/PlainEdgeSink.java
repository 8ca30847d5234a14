package io.groundswell.connectors.format;

/**
 * Takes plain edges as bytes, so that no objects are made for each. A <em>plain edge</em> is an insert without a time or
 * a weight, whose ids are valid and in their normal form as they stand in the file.
 */
@FunctionalInterface
public interface PlainEdgeSink {
    /** The ids are two ranges of UTF-8, each without its end. The array is valid only during the call. */
    void insert(byte[] bytes, int sourceStart, int sourceEnd, int targetStart, int targetEnd);
}
