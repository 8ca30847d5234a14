package io.groundswell.topology.stage.shard;

/**
 * Which changed counters a refresh sends to their mirrors. A counter that is about to change again is better held back.
 * The close of a window sends them all, whatever the policy.
 *
 * @param few with fewer than this waiting at a hop, they are sent
 * @param whenFinal whether more than that are sent once they are final for a new position of the input
 */
public record SendPolicy(int few, boolean whenFinal) {

    private static final int FEW = 5000;

    public static final SendPolicy ALL = new SendPolicy(Integer.MAX_VALUE, true);
    public static final SendPolicy FEW_OR_FINAL = new SendPolicy(FEW, true);
    public static final SendPolicy ONLY_FEW = new SendPolicy(FEW, false);
}
