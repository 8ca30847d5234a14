package io.groundswell.algorithms.trend;

/** The upper tail of a Poisson count whose rate is known only from an earlier count. That is a negative binomial. */
public final class NegativeBinomialTail {
    private NegativeBinomialTail() {}

    /**
     * Chernoff's exponent for the negative binomial: a count of at least {@code seen} has a chance of at most
     * e<sup>-surprise</sup>. It is also the log-likelihood ratio of two Poisson rates against one.
     *
     * @param earlier the earlier count, above 0
     * @param ratio the present exposure over the earlier one, above 0
     */
    public static double surprise(double seen, double earlier, double ratio) {
        if (seen <= earlier * ratio) {
            return 0;
        }
        double pooled = (seen + earlier) / (1 + ratio);
        return Math.max(0, seen * StrictMath.log(seen / (pooled * ratio)) + earlier * StrictMath.log(earlier / pooled));
    }
}
