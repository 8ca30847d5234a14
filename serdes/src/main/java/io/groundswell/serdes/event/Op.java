package io.groundswell.serdes.event;

/** What an event does to the graph. */
public enum Op {
    INSERT,
    DELETE
}
