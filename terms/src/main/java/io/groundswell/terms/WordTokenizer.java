package io.groundswell.terms;

import io.groundswell.terms.Token.Gap;
import io.groundswell.terms.Token.Kind;
import io.groundswell.terms.Token.Shape;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/**
 * Splits plain text into tokens. Lucene finds the word boundaries of Unicode's UAX #29. This class then joins what a reader
 * takes for one word, such as "Covid-19", "AT&amp;T", "C++" and "#MeToo".
 */
final class WordTokenizer {
    private static final Pattern INITIALISM = Pattern.compile("\\p{L}(?:\\.\\p{L})+");
    private static final Pattern NUMBER =
            Pattern.compile("\\p{Nd}[\\p{Nd}\\p{P}]*+(?:st|nd|rd|th|s|am|pm|bn|m|km|e|er|h)?");

    /** These look like initialisms, but name nothing. */
    private static final Set<String> DOTTED_ABBREVIATIONS = Set.of("a.m", "p.m", "e.g", "i.e", "z.b", "d.h", "u.a");

    /** A longer number after a hyphen is a year, as in "mid-2020", and not a part of the word. */
    private static final int MAX_MODEL_DIGITS = 3;

    private static final int MAX_TICKER_LENGTH = 6;

    private record Span(int start, int end) {
        int length() {
            return end - start;
        }
    }

    private final String text;
    private final List<Token> tokens = new ArrayList<>();

    private WordTokenizer(String text) {
        this.text = text;
    }

    static List<Token> split(String text) {
        if (text.isEmpty()) {
            return List.of();
        }
        WordTokenizer reader = new WordTokenizer(text);
        List<Span> spans = reader.boundaries();
        int next = 0;
        while (next < spans.size()) {
            Span word = spans.get(next++);
            boolean tag = reader.hasSign(word);
            while (next < spans.size() && reader.continues(word, spans.get(next), tag)) {
                word = new Span(word.start, spans.get(next++).end);
            }
            reader.add(tag ? word.start - 1 : word.start, word.end, tag);
        }
        return reader.tokens;
    }

    private List<Span> boundaries() {
        List<Span> spans = new ArrayList<>();
        try (StandardTokenizer tokenizer = new StandardTokenizer()) {
            OffsetAttribute offsets = tokenizer.addAttribute(OffsetAttribute.class);
            tokenizer.setReader(new StringReader(text));
            tokenizer.reset();
            while (tokenizer.incrementToken()) {
                int start = offsets.startOffset();
                int end = offsets.endOffset();
                while (start < end && text.charAt(start) == '_' && charAt(offsets.startOffset() - 1) != '@') {
                    start++;
                }
                // Emoji are tokens for Lucene. Here they count as punctuation.
                if (start < end && (Character.isLetterOrDigit(text.codePointAt(start)) || text.charAt(start) == '_')) {
                    spans.add(new Span(start, end));
                }
            }
            tokenizer.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return spans;
    }

    /** Whether the word follows the sign of a hashtag, a mention or a ticker. */
    private boolean hasSign(Span word) {
        char before = charAt(word.start - 2);
        if (Character.isLetterOrDigit(before) && before < 0x3000) {
            return false;
        }
        return switch (charAt(word.start - 1)) {
            case '#', '@' -> text.substring(word.start, word.end).codePoints().anyMatch(Character::isLetter);
            case '$' -> word.length() <= MAX_TICKER_LENGTH && Character.isLetter(text.charAt(word.start));
            default -> false;
        };
    }

    private boolean continues(Span word, Span next, boolean tag) {
        if (next.start == word.end) {
            // Lucene splits a hashtag in Chinese or Japanese into its characters, and any very long word into pieces.
            return tag || word.length() > TermExtractor.MAX_TERM_LENGTH;
        }
        if (tag || next.start != word.end + 1 || !hasCase(word.start)) {
            return false;
        }
        char between = text.charAt(word.end);
        if (between == '&') {
            return hasCase(next.start) && Math.min(word.length(), next.length()) <= 2;
        }
        if (!Gaps.isHyphen(between)) {
            return false;
        }
        if (Character.isDigit(text.charAt(next.start))) {
            return withoutPossessive(next.start, next.end) - next.start <= MAX_MODEL_DIGITS;
        }
        // "X-ray" and "e-mail" are words, but the "a" of "once-a-day" starts none.
        return word.length() == 1 && hasCase(next.start) && !Gaps.isHyphen(charAt(word.start - 1));
    }

    private void add(int start, int wordEnd, boolean tag) {
        int end = withoutPossessive(start, wordEnd);
        while (!tag && text.charAt(end - 1) == '_' && end > start + 1) {
            end--;
        }
        if (end - start > TermExtractor.MAX_TERM_LENGTH) {
            return;
        }
        if (!tag && hasCase(start)) {
            end += signsAfter(start, end);
        }
        String written = text.substring(start, end);
        String folded = Folding.fold(written);
        if (folded.isEmpty()) {
            return;
        }
        Kind kind = tag ? Kind.TAG : kindOf(folded, start);
        if (kind == Kind.INITIALISM) {
            folded = folded.replace(".", "");
            end += charAt(end) == '.' ? 1 : 0;
        }
        Gap gap = tokens.isEmpty() ? Gap.SENTENCE : Gaps.between(text, tokens.get(tokens.size() - 1), start);
        tokens.add(new Token(start, end, folded, kind, Shape.of(written), Script.of(folded.codePointAt(0)), gap));
    }

    private Kind kindOf(String folded, int start) {
        if (Character.isDigit(folded.charAt(0))) {
            boolean amount = Character.getType(charAt(start - 1)) == Character.CURRENCY_SYMBOL;
            return amount || NUMBER.matcher(folded).matches() ? Kind.NUMBER : Kind.WORD;
        }
        boolean dotted = folded.indexOf('.') == 1 && INITIALISM.matcher(folded).matches();
        return dotted && !DOTTED_ABBREVIATIONS.contains(folded) ? Kind.INITIALISM : Kind.WORD;
    }

    /** The length of the "++" of "C++" or the "#" of "C#", or 0. */
    private int signsAfter(int start, int end) {
        if (text.startsWith("++", end)) {
            return 2;
        }
        return end - start == 1 && charAt(end) == '#' && !Character.isLetter(charAt(end + 1)) ? 1 : 0;
    }

    /** The end of the word without an English "'s" or a Swedish ":s". */
    private int withoutPossessive(int start, int end) {
        boolean possessive = end - start > 2
                && Character.toLowerCase(text.charAt(end - 1)) == 's'
                && "'’ʼ:".indexOf(text.charAt(end - 2)) >= 0;
        return possessive ? end - 2 : end;
    }

    private boolean hasCase(int index) {
        return Character.isUpperCase(text.charAt(index)) || Character.isLowerCase(text.charAt(index));
    }

    /** A space stands for what lies outside the text. */
    private char charAt(int index) {
        return index >= 0 && index < text.length() ? text.charAt(index) : ' ';
    }
}
