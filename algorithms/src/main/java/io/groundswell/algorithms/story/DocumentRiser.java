package io.groundswell.algorithms.story;

import java.util.Comparator;

/**
 * A subject that more documents named than usual.
 *
 * @param documents those that named it in the window, reprints included
 * @param name whether it is a tag or a proper name, rather than an ordinary word
 */
public record DocumentRiser(Riser riser, int documents, boolean name, DocumentSample sample) {
    /** The risers of one window that are grouped, over all shards. */
    public static final int MOST = 100;

    public static final Comparator<DocumentRiser> BY_SCORE = Comparator.comparing(DocumentRiser::riser, Riser.BY_SCORE);
}
