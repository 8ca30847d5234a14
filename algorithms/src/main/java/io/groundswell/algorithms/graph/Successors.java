package io.groundswell.algorithms.graph;

/** A graph whose nodes each have their successors in consecutive cells. */
public interface Successors {
    int start(int node);

    /** The cell after the node's last. */
    int end(int node);

    int neighbour(int cell);
}
