package io.groundswell.topology.settings;

/** Which way reach, trends and detection follow an edge. */
public enum EdgeDirection {
    /** From its source to its target: whom a node gets to. */
    OUT,
    /** From its target to its source: who gets to a node. */
    IN
}
