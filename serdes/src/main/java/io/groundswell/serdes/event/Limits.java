package io.groundswell.serdes.event;

import java.time.Duration;

/** How large an event may be. Lengths count UTF-16 code units, as {@link String#length} does. */
public final class Limits {
    /** A document's id or an end of an edge. Feeds use whole URLs as ids. */
    public static final int ID_LENGTH = 1024;

    /** An author, concept, entity, source or location. */
    public static final int NAME_LENGTH = 1024;

    /** Authors, concepts and entities together. A long GDELT row has a few hundred. */
    public static final int TAGS = 2000;

    /** All node ids of one document, with their prefixes, in UTF-8: its edges must fit one Kafka record. */
    public static final int NODE_ID_BYTES = 400_000;

    public static final int TITLE_LENGTH = 8192;
    public static final int URL_LENGTH = 4096;

    /**
     * A longer text is cut, not refused. At three bytes a character it still fits {@link #EVENT_BYTES} beside the
     * longest title, URL and tags.
     */
    public static final int TEXT_LENGTH = 100_000;

    /** The terms in a {@link DocumentState}. This is twice as many as are extracted from a text. */
    public static final int TERMS = 128;

    /** The key or the label of such a term. */
    public static final int TERM_LENGTH = 128;

    /** The hidden edges in a {@link DocumentState}. No document makes more edges than this. */
    public static final int HIDDEN_EDGES = 13_000;

    /** One record of a file. It may be larger than an event, because its text is cut before it is sent. */
    public static final int FILE_RECORD_BYTES = 16 << 20;

    /** Levels of objects and arrays. An event needs three; the rest is for fields that are ignored. */
    public static final int NESTING = 32;

    /**
     * One encoded event. Even with the headers that a dead letter gains, its record stays under Kafka's default limit
     * of 1 MB.
     */
    public static final int EVENT_BYTES = 900_000;

    /** How far an event may be ahead of the clock. */
    public static final Duration CLOCK_SKEW = Duration.ofHours(1);

    private Limits() {}

    /** Refuses an encoded event over {@link #EVENT_BYTES}. */
    public static void checkSize(long bytes) {
        if (bytes > EVENT_BYTES) {
            throw new InvalidEvent("the event has " + bytes + " bytes, over the limit of " + EVENT_BYTES);
        }
    }
}
