package io.groundswell.algorithms.story;

/**
 * How a term is usually written.
 *
 * @param votes how strongly its documents have favoured this form over others
 */
public record Spelling(String label, int votes) {
    /** Bounds how long an old form can hold out against a new one. */
    private static final int MOST_VOTES = 100;

    /** The spelling after one more window, by the Boyer-Moore majority vote. */
    Spelling after(Spelling window) {
        if (label.equals(window.label)) {
            return new Spelling(label, Math.min(MOST_VOTES, votes + window.votes));
        }
        return new Spelling(
                votes >= window.votes ? label : window.label, Math.min(MOST_VOTES, Math.abs(votes - window.votes)));
    }
}
