package io.groundswell.serdes.event;

/** The two kinds of event, each with its own topic. */
public enum Kind {
    DOCUMENT,
    EDGE
}
