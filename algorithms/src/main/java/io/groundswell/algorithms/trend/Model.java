package io.groundswell.algorithms.trend;

/** One group in one window: turns a move into steps, and says how unlikely that many are. */
final class Model {
    /** Jeffreys' prior for a Poisson rate: a node never seen is credited with half a step. */
    private static final double PRIOR_STEPS = 0.5;

    /** The type's dispersion weighs as much as this many of a node's own moves. */
    private static final double PRIOR_MOVES = 4;

    /** Added to every window's steps, so that the chance ups and downs of a handful do not pass for busy and quiet. */
    private static final double BACKGROUND_STEPS = 10;

    /** No window is judged as quieter than this part of a usual one, or in a lull any move would stand out. */
    private static final double QUIETEST = 0.5;

    private final Yardstick past;
    private final double windows;
    private final Yardstick next;
    private final double steps;
    private final double clump;

    Model(Yardstick past, double windows, Tally now) {
        double keep = Decay.after(1);
        double indirect = keep * past.indirect() + now.indirect();
        double squares = keep * past.indirectSquares() + now.indirectSquares();
        // In the first window every node makes its debut, which says nothing about newcomers.
        double debuts = keep * past.debuts() + (windows > 0 ? now.debuts() : 0);
        double logs = keep * past.debutLogs() + (windows > 0 ? now.debutLogs() : 0);
        this.past = past;
        this.windows = windows;
        this.steps = now.direct() + now.indirect() / jump(squares, indirect);
        this.next = new Yardstick(keep * past.steps() + steps, indirect, squares, debuts, logs);
        this.clump = 2 * StrictMath.exp(logs / (debuts + PRIOR_MOVES)) - 1;
    }

    Yardstick next() {
        return next;
    }

    double expectedSize(Habit habit, double ownSteps) {
        return habit.size() * busyness(habit, ownSteps);
    }

    double steps(Move move, double noise) {
        return (double) move.direct()
                + (double) move.indirect() / Math.max(noise, jump(next.indirectSquares(), next.indirect()));
    }

    double surprise(Move move, Habit habit, double noise) {
        double far = (double) move.indirect();
        double jump = jump(next.indirectSquares() - far * far, next.indirect() - far);
        double seen = (double) move.direct() + far / Math.max(noise, jump);
        double own = habit.dispersion(past.steps() + BACKGROUND_STEPS * windows, windows);
        double dispersion = Math.max(1, (habit.moves() * own + PRIOR_MOVES * clump) / (habit.moves() + PRIOR_MOVES));
        double ratio = windows > 0 ? Math.max(busyness(habit, steps(move, noise)), QUIETEST / windows) : 1;
        return Tail.surprise(seen / dispersion, habit.steps() / dispersion + PRIOR_STEPS, ratio);
    }

    Habit learn(Move move, Habit aged, double noise) {
        return aged.plus((double) move.size(), steps(move, noise), steps + BACKGROUND_STEPS);
    }

    private double busyness(Habit habit, double ownSteps) {
        double now = Math.max(0, steps - ownSteps) + BACKGROUND_STEPS;
        double before = Math.max(0, past.steps() - habit.steps()) + BACKGROUND_STEPS * windows;
        return windows > 0 ? now / before : 0;
    }

    private static double jump(double squares, double sum) {
        return Math.max(1, squares / Math.max(1, sum));
    }
}
