package io.groundswell.serdes.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;

/** Strict UTF-8. Lenient decoding would turn different broken ids into one node. */
public final class Utf8 {
    private static final char REPLACEMENT = 0xFFFD;

    private Utf8() {}

    /** Decodes the bytes, or throws {@link InvalidEvent} naming the first that is wrong. */
    public static String decode(byte[] bytes, int offset, int length) {
        String text = new String(bytes, offset, length, UTF_8);
        if (text.indexOf(REPLACEMENT) >= 0) {
            ByteBuffer input = ByteBuffer.wrap(bytes, offset, length);
            if (UTF_8.newDecoder()
                    .decode(input, CharBuffer.allocate(length), true)
                    .isError()) {
                throw new InvalidEvent("not valid UTF-8 at byte " + (input.position() - offset + 1));
            }
        }
        return text;
    }

    /** How many bytes well-formed text takes. */
    public static int length(CharSequence text) {
        int bytes = text.length();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x80) {
                bytes += c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
            }
        }
        return bytes;
    }
}
