package io.groundswell.connectors.format;

import io.groundswell.serdes.event.InvalidEvent;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.Collectors;

/** The formats that can be read, in the order in which they are tried. The most lenient comes last. */
public enum Format {
    AVRO(
            "avro",
            head -> head.startsWith('O', 'b', 'j', 1),
            (head, hints, dates) -> Records.of(new AvroContainer(), head, hints, dates)),
    XML_FEED("feed", XmlFeed::recognises, (head, hints, dates) -> new XmlFeed()),
    JSON_FEED("json-feed", JsonFeed::recognises, (head, hints, dates) -> new JsonFeed(dates)),
    JSON("json", JsonValues::recognises, (head, hints, dates) -> Records.of(new JsonValues(), head, hints, dates)),
    JSON_LINES("jsonl", JsonLines::recognises, (head, hints, dates) -> Records.of(new JsonLines(), head, hints, dates)),
    GKG("gkg", Gkg::recognises, (head, hints, dates) -> Gkg.of(head)),
    MATRIX_MARKET(
            "mtx", PublishedGraphs::isMatrixMarket, (head, hints, dates) -> PublishedGraphs.matrixMarket(head, dates)),
    CSV("csv", Table::recognises, (head, hints, dates) -> Records.of(Table.of(head, hints), head, hints, dates)),
    EDGE_LIST("edges", head -> true, EdgeListDetector::detect);

    private interface Recogniser {
        boolean recognises(Head head);
    }

    private interface Detector {
        Dialect detect(Head head, Hints hints, Dates dates);
    }

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // Stateless functions.
    private final Recogniser recogniser;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Detector detector;

    Format(String label, Recogniser recogniser, Detector detector) {
        this.label = label;
        this.recogniser = recogniser;
        this.detector = detector;
    }

    /** The format that users call so. */
    public static Format named(String label) {
        return Arrays.stream(values())
                .filter(format -> format.label.equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(InvalidEvent.excerpt(label) + " is not one of "
                        + Arrays.stream(values()).map(Format::toString).collect(Collectors.joining(", "))));
    }

    /**
     * Works out how to read the content from its start. Hints overrule what it looks like.
     *
     * @throws UnreadableContent if it is of no known format, or could be read in two ways
     */
    public static Dialect detect(InputStream content, Hints hints) throws IOException {
        Head raw = Head.of(content);
        // Avro is binary, and XML declares its own encoding.
        boolean asBytes = hints.format() == null
                ? AVRO.recogniser.recognises(raw) || XmlFeed.recognises(raw)
                : hints.format() == AVRO || hints.format() == XML_FEED;
        Encoding encoding = asBytes ? Encoding.AS_IT_IS : Encoding.of(raw, hints.encoding());
        Head head = encoding.decode(raw);
        Format format = hints.format() != null ? hints.format() : recognise(head, hints);
        Dates dates = new Dates(hints.dateOrder());
        Dialect dialect = format.detector.detect(head, hints, dates);
        if (dialect.readsStreams()) {
            dates.learn(() -> head.skim(dialect));
        }
        return format == XML_FEED ? dialect : new Decoded(dialect, encoding, dates);
    }

    private static Format recognise(Head head, Hints hints) {
        Format format = Arrays.stream(values())
                .filter(candidate -> candidate.recogniser.recognises(head))
                .findFirst()
                .orElseThrow();
        if (format == CSV || format == EDGE_LIST) {
            return hints.columns() != null ? EDGE_LIST : hints.map().isEmpty() ? format : CSV;
        }
        return format;
    }

    @Override
    public String toString() {
        return label;
    }
}
