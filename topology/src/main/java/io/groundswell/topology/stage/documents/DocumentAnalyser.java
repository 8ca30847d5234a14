package io.groundswell.topology.stage.documents;

import io.groundswell.algorithms.story.TextSignature;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.DocumentState;
import io.groundswell.serdes.event.Op;
import io.groundswell.terms.Extraction;
import io.groundswell.terms.PlainText;
import io.groundswell.terms.Term;
import io.groundswell.terms.TermExtractor;
import io.groundswell.topology.settings.TextSettings;
import java.util.List;

/** Reads a document's title and text, for its terms and for the signature by which its reprints are known. */
public final class DocumentAnalyser {
    private final TextSettings settings;
    private final TermExtractor extractor;

    /** Hears of what a limit left unread. */
    public interface Listener {
        void textCut(Document document);
    }

    public DocumentAnalyser(TextSettings settings) {
        this.settings = settings;
        this.extractor = settings.extractor();
    }

    /** A document from an export is not read again: its state says what was learnt from it. */
    public AnalysedDocument analyse(Document document, Listener listener) {
        Document kept = document.withoutText(null);
        DocumentState state = document.state();
        if (state != null) {
            return AnalysedDocument.of(kept, state);
        }
        String text = document.text();
        String plainText = text == null ? "" : PlainText.of(text);
        List<Term> terms = List.of();
        if (document.op() == Op.INSERT && settings.appliesTo(document)) {
            Extraction extraction = extractor.extract(document.title(), text, plainText);
            terms = extraction.terms();
            if (extraction.textCut()) {
                listener.textCut(document);
            }
        }
        return new AnalysedDocument(kept, terms, TextSignature.of(document.title(), plainText));
    }
}
