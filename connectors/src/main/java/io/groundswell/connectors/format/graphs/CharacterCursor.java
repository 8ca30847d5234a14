package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.UnreadableContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.function.IntPredicate;

/** The characters of a UTF-8 file, with a look ahead and a count of lines, for formats that are not laid out in lines. */
final class CharacterCursor {
    static final int END = -1;

    private static final int LONGEST_TOKEN = 1 << 20;
    private static final int HEAD_BYTES = 1 << 14;

    private final Reader in;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int limit;
    private long line = 1;
    private long taken;

    CharacterCursor(InputStream content) {
        in = new InputStreamReader(content, StandardCharsets.UTF_8.newDecoder());
    }

    /** As much of a file's start as a recogniser needs. */
    static String head(FileStart start) {
        return new String(start.bytes(), 0, Math.min(HEAD_BYTES, start.bytes().length), StandardCharsets.UTF_8)
                .replace("\uFEFF", "");
    }

    int peek() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return position < limit ? buffer[position] : END;
    }

    /** Takes a character that must be there. */
    char take() throws IOException {
        if (peek() == END) {
            throw fault("the file ends in the middle of the graph");
        }
        char character = buffer[position++];
        taken++;
        if (character == '\n' || (character == '\r' && peek() != '\n')) {
            line++;
        }
        return character;
    }

    boolean takeIf(char wanted) throws IOException {
        boolean there = peek() == wanted;
        if (there) {
            take();
        }
        return there;
    }

    String takeWhile(IntPredicate test) throws IOException {
        StringBuilder token = new StringBuilder();
        while (peek() != END && test.test(peek())) {
            append(token, take());
        }
        return token.toString();
    }

    void append(StringBuilder token, char character) {
        if (token.length() == LONGEST_TOKEN) {
            throw fault("a name or a quoted text does not end within " + LONGEST_TOKEN + " characters");
        }
        token.append(character);
    }

    /** Passes over white space, and over comments from {@code #} to the end of the line. */
    void skipBlanks() throws IOException {
        while (peek() == '#' || peek() == 0xFEFF || Character.isWhitespace(peek())) {
            if (take() == '#') {
                skipLine();
            }
        }
    }

    void skipLine() throws IOException {
        while (peek() != END && peek() != '\n' && peek() != '\r') {
            take();
        }
    }

    long line() {
        return line;
    }

    /** The number of characters taken so far. */
    long taken() {
        return taken;
    }

    UnreadableContent fault(String cause) {
        return new UnreadableContent(line, cause + ": correct the file, or export it again");
    }
}
