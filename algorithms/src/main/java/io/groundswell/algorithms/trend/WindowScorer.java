package io.groundswell.algorithms.trend;

import java.util.Arrays;

/** Scores the moves of one window. It is immutable, so any number of threads and queries can share it. */
public final class WindowScorer {
    /**
     * No alert is raised until this many windows have been learnt from. A mean and a variance from fewer are
     * unreliable.
     */
    private static final int WARM_UP = 4;

    /** The chance allowed for a false alert in a window, split evenly over the nodes that rose (Bonferroni). */
    private static final double FALSE_ALERT_RATE = 0.25;

    /**
     * When one of m registers rises, the estimate rises by about this many m-ths of itself. The plain mean is 1.4. The
     * mean weighted by size, which is the one needed here, is about twice that.
     */
    private static final double REGISTER_STEP = 3;

    private final TrendScorer scorer;
    private final GroupModel[] models = new GroupModel[Groups.COUNT];
    private final boolean learns;
    private final double threshold;

    WindowScorer(TrendScorer scorer, Activity whole, boolean backfill) {
        this.scorer = scorer;
        double windows = scorer.weight();
        Arrays.setAll(models, group -> new GroupModel(scorer.groupStats(group), windows, whole.of(group)));
        long rises = whole.rises();
        learns = !backfill && rises > 0;
        threshold = learns && scorer.learnt() >= WARM_UP
                ? StrictMath.log((double) rises / FALSE_ALERT_RATE)
                : Double.POSITIVE_INFINITY;
    }

    /** Scores a move against the node's past before this window. */
    public MoveScore score(Move move, Baseline baseline) {
        GroupModel rising = models[Groups.of(move.type(), true)];
        GroupModel falling = models[Groups.of(move.type(), false)];
        NodeStats rises = baseline.rises(scorer.learnt());
        NodeStats falls = baseline.falls(scorer.learnt());
        boolean up = move.rises();
        GroupModel model = up ? rising : falling;
        double noise = noise(move);
        double steps = model.steps(move, noise);
        double expected = rising.expectedSize(rises, up ? steps : 0) - falling.expectedSize(falls, up ? 0 : steps);
        double change = (double) (move.after() - move.before());
        boolean beyond = up ? change > expected : change < expected;
        double dispersion = model.dispersion(up ? rises : falls);
        if (up && falls.moves() > 0) {
            // When edges expire, reach goes both up and down. A node's falls then show how far it can also rise by
            // chance.
            dispersion = Math.max(dispersion, falling.dispersion(falls));
        }
        double score = beyond ? model.surprise(move, up ? rises : falls, dispersion, noise) : 0;
        return new MoveScore(expected, score, up && score > threshold);
    }

    /** The score above which a rise alerts. It is infinite in a window that raises no alert. */
    public double threshold() {
        return threshold;
    }

    /** The node's past after this window. */
    public Baseline learn(Move move, Baseline baseline) {
        if (move.after() == 0) {
            return Baseline.NONE;
        }
        if (!learns || move.size() == 0) {
            return baseline;
        }
        long now = scorer.learnt() + 1;
        GroupModel model = models[Groups.of(move.type(), move.rises())];
        return move.rises()
                ? new Baseline(now, model.learn(move, baseline.rises(now), noise(move)), baseline.falls(now))
                : new Baseline(now, baseline.rises(now), model.learn(move, baseline.falls(now), noise(move)));
    }

    /** The scorer for the window after this one. */
    public TrendScorer next() {
        return learns ? scorer.after(Arrays.stream(models).map(GroupModel::next).toArray(GroupStats[]::new)) : scorer;
    }

    /**
     * The error of the move's size, in nodes. If one end of the move was counted, the error is the whole standard error
     * of the other. If both ends are estimates, one set contains the other, so most of their error is shared and
     * cancels. What is left is that an estimate moves in increments, of {@link #REGISTER_STEP} m-ths for each raised
     * register.
     */
    private double noise(Move move) {
        if (move.exact()) {
            return 0;
        }
        double registers = scorer.registers();
        double reach = (double) Math.max(move.before(), move.after());
        boolean oneEndCounted = (double) Math.min(move.before(), move.after()) <= registers / 4
                || move.before() == move.degreeBefore() + 1L
                || move.after() == move.degreeAfter() + 1L;
        return oneEndCounted ? reach / StrictMath.sqrt(registers) : REGISTER_STEP * reach / registers;
    }
}
