package io.groundswell.topology.settings;

/**
 * Which of the states that a pipeline has had is meant. It is recorded with the settings, and no option gives it.
 *
 * @param generation 0 for the state of the first start. Each rebuild makes a later one, in topics of its own.
 * @param detection 0 while neighbourhood detection has the settings with which this generation began. It rises whenever
 *     a restart changes them, and the samplers are then derived again from the graph.
 * @param summaries the same for the analyses of the whole graph
 */
public record Revision(int generation, long detection, long summaries) {
    public static final Revision FIRST = of(0);

    /** A generation as it begins. */
    public static Revision of(int generation) {
        return new Revision(generation, 0, 0);
    }

    /** Whether a restart has changed any analysis since this generation began. */
    public boolean hasChangedAnalyses() {
        return detection > 0 || summaries > 0;
    }
}
