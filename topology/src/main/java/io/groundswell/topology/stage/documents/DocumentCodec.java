package io.groundswell.topology.stage.documents;

import io.groundswell.algorithms.story.TextSignature;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import io.groundswell.terms.Term;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import java.time.Instant;
import java.util.List;

/**
 * A document and its time as bytes, in messages and in the store. The text is left out.
 *
 * <pre>
 * id | kind | time in ms | title | url | location | source | authors | concepts | entities
 * and for the kind ANALYSED:  signature of the title | of the text | (key | label | flags)…
 * and for the kind WITH_HIDDEN_EDGES, which only messages have:  the same | hash of an edge…
 * </pre>
 */
public final class DocumentCodec {
    private static final int PLAIN = 0;
    private static final int DELETED = 1;
    private static final int ANALYSED = 2;
    private static final int WITH_HIDDEN_EDGES = 3;

    private static final int IN_TITLE = 1;
    private static final int CASED = 2;

    /** A sentiment is written as its index in this list plus one. 0 stands for no sentiment. */
    private static final List<Sentiment> SENTIMENTS =
            List.of(Sentiment.POSITIVE, Sentiment.NEUTRAL, Sentiment.NEGATIVE);

    private DocumentCodec() {}

    public static void write(ByteWriter out, AnalysedDocument analysed, Instant time) {
        Document document = analysed.document();
        boolean plain = analysed.terms().isEmpty() && analysed.signature().equals(TextSignature.NONE);
        int insert = !analysed.hiddenEdges().isEmpty() ? WITH_HIDDEN_EDGES : plain ? PLAIN : ANALYSED;
        int kind = document.op() == Op.DELETE ? DELETED : insert;
        out.text(document.id()).tag(kind).number(time.toEpochMilli());
        out.text(document.title())
                .text(document.url())
                .text(document.location())
                .text(document.source());
        out.list(document.authors(), out::text).list(document.concepts(), out::text);
        out.list(
                document.entities(),
                entity -> out.text(entity.name())
                        .tag(entity.sentiment() == null ? 0 : SENTIMENTS.indexOf(entity.sentiment()) + 1));
        if (kind >= ANALYSED) {
            out.ordered(analysed.signature().title())
                    .ordered(analysed.signature().text());
            out.list(
                    analysed.terms(),
                    term -> out.text(term.key())
                            .text(term.label().equals(term.key()) ? null : term.label())
                            .tag((term.inTitle() ? IN_TITLE : 0) | (term.cased() ? CASED : 0)));
        }
        if (kind == WITH_HIDDEN_EDGES) {
            out.list(analysed.hiddenEdges(), out::ordered);
        }
    }

    public static AnalysedDocument read(ByteReader in) {
        String id = in.text();
        int kind = in.tag();
        Document document = new Document(
                id,
                kind == DELETED ? Op.DELETE : Op.INSERT,
                Instant.ofEpochMilli(in.number()),
                in.optionalText(),
                in.optionalText(),
                in.optionalText(),
                in.optionalText(),
                in.list(ByteReader::text),
                in.list(ByteReader::text),
                in.list(DocumentCodec::entity));
        if (kind < ANALYSED) {
            return new AnalysedDocument(document, List.of(), TextSignature.NONE);
        }
        TextSignature signature = new TextSignature(in.ordered(), in.ordered());
        return new AnalysedDocument(
                document,
                in.list(DocumentCodec::term),
                signature,
                kind == WITH_HIDDEN_EDGES ? in.list(ByteReader::ordered) : List.of());
    }

    private static Entity entity(ByteReader in) {
        String name = in.text();
        int code = in.tag();
        return new Entity(name, code == 0 ? null : SENTIMENTS.get(code - 1));
    }

    private static Term term(ByteReader in) {
        String key = in.text();
        String label = in.optionalText();
        int flags = in.tag();
        return new Term(key, label == null ? key : label, (flags & IN_TITLE) != 0, (flags & CASED) != 0);
    }
}
