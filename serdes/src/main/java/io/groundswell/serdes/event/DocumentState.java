package io.groundswell.serdes.event;

import java.util.List;

/**
 * What a server knew of a document beyond its fields. An export carries it in place of the text, which is not stored. A
 * server that reads it takes it as it is, whatever its own text settings say.
 *
 * @param terms may be empty, and the document then gets none
 * @param titleSignature with {@code textSignature}, tells the document's reprints. 0 stands for none.
 * @param hiddenEdges the hashes of those of the document's edges that a plain delete has taken out of the graph
 */
public record DocumentState(List<StoredTerm> terms, long titleSignature, long textSignature, List<Long> hiddenEdges) {
    /** The name of the field in a document. It has the product's name in it, so that no user's record has it by chance. */
    public static final String FIELD = "groundswellState";

    /**
     * One term of the document.
     *
     * @param key the id of the term's node, without its type
     * @param label the term as the document writes it
     * @param cased whether the label's letter case tells something
     */
    public record StoredTerm(String key, String label, boolean inTitle, boolean cased) {}

    public DocumentState {
        terms = List.copyOf(terms);
        hiddenEdges = List.copyOf(hiddenEdges);
    }
}
