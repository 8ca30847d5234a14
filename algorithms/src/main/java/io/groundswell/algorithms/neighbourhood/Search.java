package io.groundswell.algorithms.neighbourhood;

/**
 * What to look for.
 *
 * @param degree d: a node with this many outgoing edges is to be found
 * @param approximation c: it is enough to name d/c of a node's neighbours
 */
public record Search(Method method, int degree, int approximation) {
    private static final int MAX_DEGREE = 10_000_000;
    private static final int MAX_APPROXIMATION = 1000;

    public Search {
        if (degree < 1 || degree > MAX_DEGREE) {
            throw new IllegalArgumentException("degree must be from 1 to " + MAX_DEGREE + ", not " + degree);
        }
        if (approximation < 1 || approximation > MAX_APPROXIMATION) {
            throw new IllegalArgumentException(
                    "approximation must be from 1 to " + MAX_APPROXIMATION + ", not " + approximation);
        }
    }

    /** d/c, rounded up. */
    public int witnesses() {
        return (degree + approximation - 1) / approximation;
    }

    public Detector detector(long seed) {
        return switch (method) {
            case RESERVOIR -> new ReservoirDetector(this, seed);
            case VERTEX_SAMPLING -> SketchDetector.ofVertices(this, seed);
            case EDGE_SAMPLING -> SketchDetector.ofEdges(this, seed);
            case NAIVE -> new NaiveDetector(witnesses());
        };
    }
}
