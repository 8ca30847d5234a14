package io.groundswell.connectors.format;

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
    private static final int BYTES = 1 << 20;

    private static final int LINES = 2000;

    /** A line that is not blank, with its number. */
    record Line(long number, String text) {}

    private final byte[] bytes;
    private final List<Line> lines = new ArrayList<>();

    private Head(byte[] bytes) throws IOException {
        this.bytes = bytes;
        Lines reader = new Lines(new ByteArrayInputStream(bytes));
        while (lines.size() < LINES && reader.advance()) {
            String text = reader.lenientText();
            if (!text.isBlank()) {
                lines.add(new Line(reader.number(), text));
            }
        }
        boolean lastMayBeCut = bytes.length == BYTES && lines.size() > 1;
        if (lastMayBeCut) {
            lines.remove(lines.size() - 1);
        }
    }

    static Head of(InputStream content) throws IOException {
        return new Head(content.readNBytes(BYTES));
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
