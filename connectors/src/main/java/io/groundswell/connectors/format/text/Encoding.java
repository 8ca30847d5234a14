package io.groundswell.connectors.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** A text file's encoding. The content is converted from it, so that the formats see only UTF-8. */
public record Encoding(Charset charset) {
    public static final Encoding AS_IT_IS = new Encoding(UTF_8);

    /** Matches a UTF-8 character of two or three bytes, in bytes that were decoded as Latin-1. */
    private static final Pattern UTF_8_LETTER =
            Pattern.compile("[\\xC2-\\xDF][\\x80-\\xBF]|[\\xE0-\\xEF][\\x80-\\xBF]{2}");

    public static Encoding of(FileStart start, @Nullable Charset given) {
        if (given != null) {
            return new Encoding(given);
        }
        if (start.startsWith(0xFF, 0xFE, 0, 0) || start.startsWith(0, 0, 0xFE, 0xFF)) {
            return new Encoding(Charset.forName("UTF-32"));
        }
        byte[] bytes = start.bytes();
        if (isAsciiText(bytes)) {
            return AS_IT_IS;
        }
        long zerosFirst = zeros(bytes, 0);
        long zerosSecond = zeros(bytes, 1);
        if (start.startsWith(0xFF, 0xFE) || (zerosSecond > bytes.length / 4 && zerosFirst < zerosSecond / 8.0)) {
            return new Encoding(UTF_16LE);
        }
        if (start.startsWith(0xFE, 0xFF) || (zerosFirst > bytes.length / 4 && zerosSecond < zerosFirst / 8.0)) {
            return new Encoding(UTF_16BE);
        }
        if (zerosFirst + zerosSecond > bytes.length / 50 + 1) {
            throw new UnreadableContent(
                    "this is binary data, and not supported; if it is an archive or a spreadsheet, unpack it or save it as CSV");
        }
        return ofSingleBytes(bytes);
    }

    public String description() {
        return charset.equals(UTF_8) ? "" : ", in " + charset.name();
    }

    public FileStart decode(FileStart raw) throws IOException {
        return charset.equals(UTF_8)
                ? raw
                : raw.as(new String(raw.bytes(), charset).getBytes(UTF_8), decode(raw.whole()));
    }

    public InputStream decode(InputStream content) throws IOException {
        return charset.equals(UTF_8)
                ? content
                : ReaderInputStream.builder()
                        .setReader(new InputStreamReader(content, charset.newDecoder()))
                        .setCharset(UTF_8)
                        .get();
    }

    /**
     * Chooses between UTF-8 and Windows-1252. A few malformed bytes do not rule out UTF-8, unless they outnumber the
     * well-formed characters of several bytes.
     */
    private static Encoding ofSingleBytes(byte[] bytes) {
        String latin = new String(bytes, ISO_8859_1);
        // The file's start may be cut inside a character, which does not count as malformed.
        long spoilt = new String(bytes, UTF_8)
                .replaceFirst("\uFFFD$", bytes.length == FileStart.BYTES ? "" : "$0")
                .chars()
                .filter(c -> c == 0xFFFD)
                .count();
        if (spoilt == 0 || spoilt <= UTF_8_LETTER.matcher(latin).results().count()) {
            return AS_IT_IS;
        }
        CodePages.refuseUnlessWestern(bytes);
        return new Encoding(Charset.forName("windows-1252"));
    }

    private static boolean isAsciiText(byte[] bytes) {
        for (byte b : bytes) {
            if (b <= 0) {
                return false;
            }
        }
        return true;
    }

    private static long zeros(byte[] bytes, int parity) {
        return IntStream.range(0, bytes.length)
                .filter(i -> i % 2 == parity && bytes[i] == 0)
                .count();
    }
}
