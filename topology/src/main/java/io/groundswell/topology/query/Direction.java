package io.groundswell.topology.query;

/** Which way a trend goes. */
public enum Direction {
    RISING,
    FALLING
}
