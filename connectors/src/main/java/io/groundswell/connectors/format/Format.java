package io.groundswell.connectors.format;

import io.groundswell.serdes.event.InvalidEvent;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The formats that can be read, in the order in which they are tried. The most lenient comes last. */
public enum Format {
    JSON_LINES("jsonl", JsonLines::recognises, (head, columns) -> new JsonLines()),
    EDGE_LIST("edges", head -> true, EdgeListDetector::detect);

    private interface Recogniser {
        boolean recognises(Head head);
    }

    private interface Detector {
        Dialect detect(Head head, @Nullable Columns columns);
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
     * Works out how to read the content from its start. A given format or columns overrule what it looks like.
     *
     * @throws UnreadableContent if it is of no known format, or could be read in two ways
     */
    public static Dialect detect(InputStream content, @Nullable Format given, @Nullable Columns columns)
            throws IOException {
        Head head = Head.of(content);
        if (given != null) {
            return given.detector.detect(head, columns);
        }
        OtherFormats.refuse(head);
        Format format = Arrays.stream(values())
                .filter(candidate -> candidate.recogniser.recognises(head))
                .findFirst()
                .orElseThrow();
        return format.detector.detect(head, columns);
    }

    @Override
    public String toString() {
        return label;
    }
}
