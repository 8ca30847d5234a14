package io.groundswell.connectors.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Splits UTF-8 into lines at LF, CRLF or CR, in bounded memory. Unlike a {@code BufferedReader}, it stops storing a
 * line that passes the limit, and a malformed byte affects only its own line.
 */
public final class Lines {
    /**
     * A line that is too long is skipped for at most this many bytes, and then reading fails. Without the limit, a
     * small archive that holds a line of terabytes would keep the reader busy.
     */
    private static final long LONGEST_SKIPPED = 64L << 20;

    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private final InputStream in;
    private final int longest;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private boolean afterCarriageReturn;

    private byte[] line = new byte[256];
    private int length;
    private boolean overlong;
    private boolean ended = true;
    private long number;

    /** Reads a line where it lies in the buffer. */
    @FunctionalInterface
    public interface InPlaceParser {
        /**
         * Takes the line that begins at {@code start}, and returns the position after its LF. Returns -1 to decline the
         * line, as it must if that LF is not before {@code limit}.
         */
        int parse(byte[] buffer, int start, int limit);
    }

    /** For lines of up to {@link Limits#EVENT_BYTES}. */
    public Lines(InputStream in) {
        this(in, Limits.EVENT_BYTES);
    }

    /** For lines of up to {@code longest} bytes. */
    public Lines(InputStream in, int longest) {
        this.in = in;
        this.longest = longest;
    }

    /** Moves to the next line, and returns whether there is one. */
    public boolean advance() throws IOException {
        skipRest();
        if (afterCarriageReturn && fill() && buffer[position] == '\n') {
            position++;
        }
        afterCarriageReturn = false;
        if (!fill()) {
            return false;
        }
        number++;
        length = 0;
        ended = false;
        while (!ended && length <= longest && fill()) {
            int from = position;
            append(from, scan());
        }
        overlong = length > longest;
        dropByteOrderMark();
        return true;
    }

    /**
     * Offers up to {@code most} of the next lines to a parser, until it declines one, and returns how many it took. Call
     * {@link #advance} before asking for a line's content again.
     */
    public int parseInPlace(int most, InPlaceParser parser) {
        if (afterCarriageReturn && position < limit) {
            afterCarriageReturn = false;
            position += buffer[position] == '\n' ? 1 : 0;
        }
        int taken = 0;
        for (; ended && taken < most; taken++) {
            int next = parser.parse(buffer, position, limit);
            if (next < 0) {
                break;
            }
            position = next;
        }
        number += taken;
        return taken;
    }

    public long number() {
        return number;
    }

    /** The line's bytes, or {@link InvalidEvent} if it is overlong. */
    public byte[] bytes() {
        refuseOverlong();
        return Arrays.copyOf(line, length);
    }

    /** The line, or {@link InvalidEvent} if it is overlong or not UTF-8. */
    public String text() {
        refuseOverlong();
        String text = lenientText();
        if (text.indexOf(0xFFFD) >= 0 && !Arrays.equals(text.getBytes(UTF_8), bytes())) {
            throw new InvalidEvent("the line is not UTF-8: name the file's code page, as in --encoding windows-1252");
        }
        return text;
    }

    /** The line's bytes, or {@link InvalidEvent} if it is overlong or not UTF-8. */
    public byte[] checkedBytes() {
        return text().getBytes(UTF_8);
    }

    /** As much of the line as was kept, with malformed bytes replaced. */
    String lenientText() {
        return new String(line, 0, length, UTF_8);
    }

    /** Whether the first character that is not a space or a tab is one of these, all ASCII. */
    public boolean startsWithAny(String characters) {
        int at = indent();
        return at < length && characters.indexOf(line[at]) >= 0;
    }

    public boolean isBlank() {
        return !overlong && indent() == length;
    }

    private int indent() {
        int at = 0;
        while (at < length && (line[at] == ' ' || line[at] == '\t')) {
            at++;
        }
        return at;
    }

    /**
     * Moves past the end of the line, or to the end of the buffer if that comes first. Returns how many of the bytes
     * passed belong to the line.
     */
    private int scan() {
        int from = position;
        int at = from;
        while (at < limit && buffer[at] != '\n' && buffer[at] != '\r') {
            at++;
        }
        ended = at < limit;
        afterCarriageReturn = ended && buffer[at] == '\r';
        position = ended ? at + 1 : at;
        return at - from;
    }

    private void append(int from, int count) {
        if (length + count > line.length) {
            line = Arrays.copyOf(line, Math.max(2 * line.length, length + count));
        }
        System.arraycopy(buffer, from, line, length, count);
        length += count;
    }

    private void skipRest() throws IOException {
        long skipped = length;
        while (!ended && fill()) {
            skipped += scan();
            if (skipped > LONGEST_SKIPPED) {
                throw new UnreadableContent(number, "the line does not end within " + (LONGEST_SKIPPED >> 20) + " MiB");
            }
        }
    }

    /**
     * Drops a byte order mark from any line, not only the first: concatenated files have one at the start of each part.
     */
    private void dropByteOrderMark() {
        int mark = BYTE_ORDER_MARK.length;
        if (length >= mark && line[0] == BYTE_ORDER_MARK[0] && Arrays.equals(line, 0, mark, BYTE_ORDER_MARK, 0, mark)) {
            length -= mark;
            System.arraycopy(line, mark, line, 0, length);
        }
    }

    private void refuseOverlong() {
        if (overlong) {
            throw new InvalidEvent("the line is longer than the limit of " + longest + " bytes");
        }
    }

    private boolean fill() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return position < limit;
    }
}
