package io.groundswell.algorithms.community;

/** How strongly two things go together. */
public final class Association {
    private Association() {}

    /**
     * Dunning's log-likelihood ratio (1993) for two subjects that share documents, or 0 if they share no more than chance would give. A subject
     * that is in most documents shares many with everything, and scores little for it.
     *
     * @param first the documents of one subject, the shared ones included
     * @param second those of the other
     * @param all the documents that either could have been in
     */
    public static double surprise(double shared, double first, double second, double all) {
        if (shared * all <= first * second) {
            return 0;
        }
        return Math.max(
                0,
                term(shared, first * second / all)
                        + term(first - shared, first * (all - second) / all)
                        + term(second - shared, (all - first) * second / all)
                        + term(all - first - second + shared, (all - first) * (all - second) / all));
    }

    private static double term(double seen, double expected) {
        return seen <= 0 || expected <= 0 ? 0 : seen * StrictMath.log(seen / expected);
    }
}
