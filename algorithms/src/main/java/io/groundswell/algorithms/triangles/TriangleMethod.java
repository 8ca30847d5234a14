package io.groundswell.algorithms.triangles;

/** How triangles are estimated. All are unbiased, and exact while the sample holds the graph. */
public enum TriangleMethod {
    /** TRIÈST-BASE: counts the sample's triangles, and scales by t(t-1)(t-2) / (M(M-1)(M-2)). */
    BASE(false, false),
    /** TRIÈST-IMPR: counts the triangles that each arriving edge closes with the sample. */
    IMPR(false, true),
    /** TRIÈST-FD: BASE with deletes. */
    FD(true, false),
    /** ThinkD: IMPR with deletes. */
    THINKD(true, true);

    private final boolean takesDeletes;
    final boolean countsOnArrival;

    TriangleMethod(boolean takesDeletes, boolean countsOnArrival) {
        this.takesDeletes = takesDeletes;
        this.countsOnArrival = countsOnArrival;
    }

    public boolean takesDeletes() {
        return takesDeletes;
    }
}
