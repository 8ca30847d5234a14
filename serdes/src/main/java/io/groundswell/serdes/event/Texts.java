package io.groundswell.serdes.event;

import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/** The normal form of a document's text, and the title that is made from it. No text is ever refused. */
public final class Texts {
    /** A post of 280 characters is its own title. */
    private static final int TITLE_LENGTH = 300;

    private static final String ELLIPSIS = "…";
    private static final Pattern MARKUP = Pattern.compile("</\\w+>|<(?:br|p|img|a)[ />]|&#?\\w+;");
    private static final Pattern WHITE_SPACE = Pattern.compile("[\\s\\p{Z}]+");

    private Texts() {}

    /** Whether a checked text is the start of one that was over {@link Limits#TEXT_LENGTH}. */
    public static boolean wasCut(@Nullable String text) {
        return text != null && text.length() >= Limits.TEXT_LENGTH - 1 && text.endsWith(ELLIPSIS);
    }

    /** Returns the text trimmed, with only legal characters and within the limit. It is null if nothing is left. */
    static @Nullable String normalise(@Nullable String given) {
        String text = given == null ? "" : legal(given).strip();
        if (text.length() > Limits.TEXT_LENGTH) {
            return start(text, Limits.TEXT_LENGTH - 1) + ELLIPSIS;
        }
        return text.isEmpty() ? null : text;
    }

    /** The start of a text as one line without markup, for a document that has no title. A cut falls between words. */
    static @Nullable String title(String text) {
        String plain = MARKUP.matcher(text).find() ? legal(Jsoup.parse(text).text()) : text;
        String line = WHITE_SPACE.matcher(plain).replaceAll(" ").strip();
        if (line.length() <= TITLE_LENGTH) {
            return line.isEmpty() ? null : line;
        }
        int space = line.lastIndexOf(' ', TITLE_LENGTH - 1);
        return start(line, space > TITLE_LENGTH / 2 ? space : TITLE_LENGTH - 1) + ELLIPSIS;
    }

    /** Puts a space for each lone surrogate, and for each control character but a tab or a line break. */
    private static String legal(String text) {
        StringBuilder legal = new StringBuilder(text.length());
        text.codePoints().forEach(character -> legal.appendCodePoint(isLegal(character) ? character : ' '));
        return legal.toString();
    }

    private static boolean isLegal(int character) {
        return Character.isISOControl(character)
                ? character == '\t' || character == '\n' || character == '\r'
                : character < Character.MIN_SURROGATE || character > Character.MAX_SURROGATE;
    }

    private static String start(String text, int length) {
        return text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length);
    }
}
