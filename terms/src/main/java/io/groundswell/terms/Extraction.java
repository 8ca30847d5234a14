package io.groundswell.terms;

import java.util.List;

/**
 * What {@link TermExtractor} found in one document.
 *
 * @param terms the title's terms, then the text's, the most important first. No two have the same key.
 * @param language the language in which the document was read
 * @param textCut whether the title or the text was too long to be read to its end
 * @param termsCut whether terms were left out, because there were more than {@link TermExtractor#MAX_TERMS}
 */
public record Extraction(List<Term> terms, Language language, boolean textCut, boolean termsCut) {
    public Extraction {
        terms = List.copyOf(terms);
    }
}
