package io.groundswell.algorithms.reach;

/** Hears of an owned node whose counter at a level has changed, or may have. */
interface CounterListener {
    void changed(int node, int level);
}
