package io.groundswell.algorithms.trend;

/**
 * One group in one window. A move is counted in <em>steps</em>: one for each of the node's own edges, and one for each
 * usual jump of the reach beyond them. A node is taken to have a steady share of its group's steps, known only as well
 * as its past shows it, and to take them in clumps whose size is its <em>dispersion</em>.
 *
 * <p>{@code noise} is the fewest nodes that may count as a step, given the error of the counters.
 */
final class Model {
    /** Jeffreys' prior for a Poisson rate: a node never seen is credited with half a step. */
    private static final double PRIOR_STEPS = 0.5;

    /** What is assumed of a dispersion weighs as much as this many observed moves, about the fewest to show one. */
    private static final double PRIOR_MOVES = 4;

    /** Added to every window's steps, so that the chance ups and downs of a handful do not pass for busy and quiet. */
    private static final double BACKGROUND_STEPS = 10;

    /** No window is judged as quieter than this part of a usual one, or in a lull any move would stand out. */
    private static final double QUIETEST = 0.5;

    private final double windows;
    private final double pastSteps;
    private final double steps;
    private final Yardstick next;
    private final double newcomerDispersion;

    /** Sets a window's tally against a past of so many (decayed) windows. */
    Model(Yardstick past, double windows, Tally now) {
        Jumps linked = past.linked().decayedPlus(now.linked());
        Jumps inherited = past.inherited().decayedPlus(now.inherited());
        // In the first window every node makes its debut, which says nothing about newcomers.
        double debuts = windows > 0 ? Decay.ONE_WINDOW * past.debuts() + now.debuts() : 0;
        double logs = windows > 0 ? Decay.ONE_WINDOW * past.debutLogs() + now.debutLogs() : 0;
        this.windows = windows;
        this.pastSteps = past.steps();
        Yardstick sized = new Yardstick(pastSteps, linked, inherited, debuts, logs);
        this.steps = now.direct()
                + now.linked().sum() / sized.step(true, 0)
                + now.inherited().sum() / sized.step(false, 0);
        this.next = new Yardstick(Decay.ONE_WINDOW * pastSteps + steps, linked, inherited, debuts, logs);
        // Geometric clumps of mean m have dispersion 2m - 1. Averaging logarithms keeps real bursts from inflating m.
        this.newcomerDispersion = 2 * StrictMath.exp(logs / (debuts + PRIOR_MOVES)) - 1;
    }

    /** The group's past with this window in it. */
    Yardstick next() {
        return next;
    }

    /** The steps that a move adds to this window. */
    double steps(Move move, double noise) {
        return inSteps(move, Math.max(noise, next.step(move.isLinked(), 0)));
    }

    /** The nodes that a habit predicts for this window, of whose steps the node itself took {@code ownSteps}. */
    double expectedSize(Habit habit, double ownSteps) {
        return habit.size() * busyness(habit, ownSteps);
    }

    /** The node's own dispersion, drawn to that of its type's newcomers while it has little past. */
    double dispersion(Habit habit) {
        double own = habit.dispersion(pastSteps + BACKGROUND_STEPS * windows, windows);
        return Math.max(1, (habit.moves() * own + PRIOR_MOVES * newcomerDispersion) / (habit.moves() + PRIOR_MOVES));
    }

    double surprise(Move move, Habit habit, double dispersion, double noise) {
        double step = next.step(move.isLinked(), (double) move.indirect());
        double seen = inSteps(move, Math.max(noise, step));
        // With no past at all, moves rank by their steps.
        double ratio = windows > 0 ? Math.max(busyness(habit, steps(move, noise)), QUIETEST / windows) : 1;
        return Tail.surprise(seen / dispersion, habit.steps() / dispersion + PRIOR_STEPS, ratio);
    }

    Habit learn(Move move, Habit aged, double noise) {
        return aged.plus((double) move.size(), steps(move, noise), steps + BACKGROUND_STEPS);
    }

    /** This window's steps over those of the past, both without the node's own, so a burst cannot hide in itself. */
    private double busyness(Habit habit, double ownSteps) {
        double now = Math.max(0, steps - ownSteps) + BACKGROUND_STEPS;
        double before = Math.max(0, pastSteps - habit.steps()) + BACKGROUND_STEPS * windows;
        return windows > 0 ? now / before : 0;
    }

    private static double inSteps(Move move, double step) {
        return (double) move.direct() + (double) move.indirect() / step;
    }
}
