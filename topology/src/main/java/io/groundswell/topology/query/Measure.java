package io.groundswell.topology.query;

/** What nodes are ranked by. */
public enum Measure {
    REACH,
    HARMONIC,
    DEGREE
}
