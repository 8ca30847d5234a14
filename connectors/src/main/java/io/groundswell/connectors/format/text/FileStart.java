package io.groundswell.connectors.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.input.CloseShieldInputStream;

/** The start of a file, from which its format is detected. */
public final class FileStart {
    /** More than the longest line allowed, so that the first line is always seen whole. */
    public static final int BYTES = 1 << 20;

    /** A header is looked for in this many lines. */
    public static final int TITLE_LINES = 20;

    private static final int LINES = 2000;

    /** A line that is not blank, with its number. */
    public record Line(long number, String text) {}

    private final byte[] bytes;
    private final boolean allLines;
    private final InputStream whole;
    private final List<Line> lines = new ArrayList<>();

    private FileStart(byte[] bytes, boolean cut, InputStream whole) throws IOException {
        this.whole = whole;
        this.bytes = bytes;
        Lines reader = new Lines(new ByteArrayInputStream(bytes));
        while (lines.size() < LINES && reader.advance()) {
            String text = reader.lenientText();
            if (!text.isBlank()) {
                lines.add(new Line(reader.number(), text));
            }
        }
        allLines = !cut && lines.size() < LINES;
        boolean lastMayBeCut = cut && lines.size() > 1;
        if (lastMayBeCut) {
            lines.remove(lines.size() - 1);
        }
    }

    public static FileStart of(InputStream content) throws IOException {
        byte[] bytes = content.readNBytes(BYTES);
        boolean cut = bytes.length == BYTES;
        InputStream start = new ByteArrayInputStream(bytes);
        return new FileStart(
                bytes, cut, cut ? new SequenceInputStream(start, CloseShieldInputStream.wrap(content)) : start);
    }

    /** A start that is all of this text, however long it is. */
    public static FileStart of(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        try {
            return new FileStart(bytes, false, new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException("bytes in memory can always be read", e);
        }
    }

    /** This start after its bytes were converted to UTF-8. */
    FileStart as(byte[] decoded, InputStream wholeDecoded) throws IOException {
        return new FileStart(decoded, bytes.length == BYTES, wholeDecoded);
    }

    /**
     * The whole content from its first byte, for a format whose start does not tell enough. It can be read once, by the
     * detector of the format that was chosen.
     */
    public InputStream whole() {
        return whole;
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Whether {@link #lines} reaches the end of the file. */
    public boolean hasAllLines() {
        return allLines;
    }

    public List<Line> lines() {
        return lines;
    }

    /** The first line that is not blank, trimmed. It is empty if there is no such line. */
    public String firstLine() {
        return lines.isEmpty() ? "" : lines.get(0).text().strip();
    }

    public boolean startsWith(int... magic) {
        return bytes.length >= magic.length
                && IntStream.range(0, magic.length).allMatch(i -> bytes[i] == (byte) magic[i]);
    }
}
