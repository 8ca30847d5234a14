package io.groundswell.connectors.format;

import io.groundswell.serdes.event.InvalidEvent;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The start of a file, from which its format is detected. */
final class Head {
    /** Past the longest line allowed, so that the first line is always seen whole. */
    static final int BYTES = 1 << 20;

    /** How far down a header is looked for. */
    static final int TITLE_LINES = 20;

    private static final int LINES = 2000;
    private static final int SKIMMED = 20_000;

    /** A line that is not blank, with its number. */
    record Line(long number, String text) {}

    private final byte[] bytes;
    private final List<Line> lines = new ArrayList<>();

    private Head(byte[] bytes, boolean cut) throws IOException {
        this.bytes = bytes;
        Lines reader = new Lines(new ByteArrayInputStream(bytes));
        while (lines.size() < LINES && reader.advance()) {
            String text = reader.lenientText();
            if (!text.isBlank()) {
                lines.add(new Line(reader.number(), text));
            }
        }
        boolean lastMayBeCut = cut && lines.size() > 1;
        if (lastMayBeCut) {
            lines.remove(lines.size() - 1);
        }
    }

    static Head of(InputStream content) throws IOException {
        byte[] bytes = content.readNBytes(BYTES);
        return new Head(bytes, bytes.length == BYTES);
    }

    /** The same start in other bytes. */
    Head as(byte[] decoded) throws IOException {
        return new Head(decoded, bytes.length == BYTES);
    }

    byte[] bytes() {
        return bytes;
    }

    /** Reads the first records for what reading them teaches. Their faults are left for the real reading to report. */
    void skim(Dialect dialect) {
        try {
            EventReader reader = dialect.open(new ByteArrayInputStream(bytes));
            boolean more = true;
            for (int record = 0; more && record < SKIMMED; record++) {
                try {
                    more = reader.next() != null;
                } catch (InvalidEvent bad) {
                    // As above.
                }
            }
        } catch (IOException | UnreadableContent cutShort) {
            // As above.
        }
    }

    List<Line> lines() {
        return lines;
    }

    /** The first line that is not blank, trimmed, or nothing. */
    String firstLine() {
        return lines.isEmpty() ? "" : lines.get(0).text().strip();
    }

    boolean startsWith(int... magic) {
        return bytes.length >= magic.length
                && IntStream.range(0, magic.length).allMatch(i -> bytes[i] == (byte) magic[i]);
    }

    /** Whether more than half pass. Detection goes by the majority, so that bad lines are blamed and not good ones. */
    static <T> boolean most(List<T> items, Predicate<T> test) {
        return 2 * items.stream().filter(test).count() > items.size();
    }
}
