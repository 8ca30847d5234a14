package io.groundswell.serdes.event;

/** How a document speaks of an entity. */
public enum Sentiment {
    POSITIVE,
    NEUTRAL,
    NEGATIVE
}
