package io.groundswell.connectors.input;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.event.Texts;
import java.util.Locale;

/** Tells the user, once, that a document's text was cut to the limit. */
public final class CutTextNote {
    private final Reporter reporter;
    private boolean told;

    public CutTextNote(Reporter reporter) {
        this.reporter = reporter;
    }

    /** Writes the note if this is the first event whose text was cut. */
    public void check(Event event) {
        if (!told && event instanceof Document document && Texts.wasCut(document.text())) {
            told = true;
            reporter.note(String.format(
                    Locale.ROOT,
                    "Texts are cut to their first %,d characters, starting with that of the document %s",
                    Limits.TEXT_LENGTH,
                    InvalidEvent.excerpt(document.id())));
        }
    }
}
