package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import java.io.IOException;

/** Splits DOT into ids and punctuation. The parser looks at one token at a time. */
final class DotTokens {
    private enum Kind {
        WORD,
        QUOTED,
        HTML,
        PUNCTUATION,
        END
    }

    private final CharacterCursor text;
    private Kind kind = Kind.END;
    private String token = "";
    private long line;

    DotTokens(CharacterCursor text) throws IOException {
        this.text = text;
        advance();
    }

    boolean atEnd() {
        return kind == Kind.END;
    }

    boolean atHtml() {
        return kind == Kind.HTML;
    }

    /** Whether the token is this keyword or punctuation. What is in quotes is always an id. */
    boolean at(String symbol) {
        return (kind == Kind.WORD || kind == Kind.PUNCTUATION) && token.equalsIgnoreCase(symbol);
    }

    boolean takeIf(String symbol) throws IOException {
        boolean there = at(symbol);
        if (there) {
            advance();
        }
        return there;
    }

    void expect(String symbol) throws IOException {
        if (!takeIf(symbol)) {
            throw unexpected(symbol);
        }
    }

    String id() throws IOException {
        if (kind == Kind.PUNCTUATION || kind == Kind.END) {
            throw unexpected("a name");
        }
        String id = token;
        advance();
        return id;
    }

    long line() {
        return line;
    }

    UnreadableContent unexpected(String wanted) {
        return new UnreadableContent(
                line,
                "expected " + wanted + " in DOT, found "
                        + (atEnd() ? "the end of the file" : InvalidEvent.excerpt(token))
                        + ": correct the file, or export it again");
    }

    private void advance() throws IOException {
        skipComments();
        line = text.line();
        if (text.peek() == CharacterCursor.END) {
            set(Kind.END, "");
        } else if (text.takeIf('"')) {
            set(Kind.QUOTED, quoted());
        } else if (text.takeIf('<')) {
            set(Kind.HTML, html());
        } else if (isInWord(text.peek())) {
            set(Kind.WORD, text.takeWhile(DotTokens::isInWord));
        } else if (!text.takeIf('-')) {
            set(Kind.PUNCTUATION, String.valueOf(text.take()));
        } else if (text.peek() == '.' || Character.isDigit(text.peek())) {
            set(Kind.WORD, "-" + text.takeWhile(DotTokens::isInWord));
        } else {
            set(Kind.PUNCTUATION, "-" + text.take());
        }
    }

    private void set(Kind newKind, String newToken) {
        kind = newKind;
        token = newToken;
    }

    private static boolean isInWord(int character) {
        return character > 127 || character == '_' || character == '.' || Character.isLetterOrDigit(character);
    }

    private void skipComments() throws IOException {
        for (text.skipBlanks(); text.takeIf('/'); text.skipBlanks()) {
            if (text.takeIf('/')) {
                text.skipLine();
            } else if (text.takeIf('*')) {
                boolean closed = false;
                while (!closed) {
                    closed = text.take() == '*' && text.takeIf('/');
                }
            } else {
                throw text.fault("a name with a slash must be in quotes");
            }
        }
    }

    /** A backslash escapes only a quote or a line break, and a plus joins two quoted texts. */
    private String quoted() throws IOException {
        StringBuilder id = new StringBuilder();
        do {
            for (char character = text.take(); character != '"'; character = text.take()) {
                if (character != '\\') {
                    text.append(id, character);
                } else if (text.takeIf('"')) {
                    text.append(id, '"');
                } else if (text.peek() == '\r' || text.peek() == '\n') {
                    text.takeIf('\r');
                    text.takeIf('\n');
                } else {
                    text.append(id, character);
                    text.append(id, text.take());
                }
            }
        } while (isContinued());
        return id.toString();
    }

    private boolean isContinued() throws IOException {
        skipComments();
        if (!text.takeIf('+')) {
            return false;
        }
        skipComments();
        if (!text.takeIf('"')) {
            throw text.fault("a quoted text must follow the +");
        }
        return true;
    }

    private String html() throws IOException {
        StringBuilder id = new StringBuilder();
        int depth = 1;
        while (true) {
            char character = text.take();
            depth += character == '<' ? 1 : character == '>' ? -1 : 0;
            if (depth == 0) {
                return id.toString();
            }
            text.append(id, character);
        }
    }
}
