package io.groundswell.terms;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the terms in a document's title and text. The result depends only on that document and on the constructor's
 * arguments, and the time is linear in the text that is read. An extractor is thread-safe.
 *
 * <p>The steps are: {@link PlainText} removes markup, {@link WordTokenizer} splits the rest, {@link LanguageDetector} tells the
 * language, {@link Passage} finds the terms of each sentence, and {@link Candidates} ranks them.
 */
public final class TermExtractor {
    /** The characters of a title that are read, after markup is removed. */
    public static final int MAX_TITLE_LENGTH = 1_000;

    /** The characters of a text that are read, after markup is removed. See also {@link PlainText#MAX_INPUT}. */
    public static final int MAX_TEXT_LENGTH = 20_000;

    /** The most terms of one document. */
    public static final int MAX_TERMS = 64;

    /** The most characters of a key or a label. A longer word or name is no term. */
    public static final int MAX_TERM_LENGTH = 60;

    private final @Nullable Language language;
    private final Set<String> stopWords;
    private final Map<Language, StopPhrases> stopPhrases = new ConcurrentHashMap<>();

    /**
     * Creates an extractor.
     *
     * @param language the language of all documents, or null to tell it from each document
     * @param stopWords words and phrases that give no terms, in any letter case and inflection, besides the built-in ones
     */
    public TermExtractor(@Nullable Language language, Set<String> stopWords) {
        this.language = language;
        this.stopWords = Set.copyOf(stopWords);
    }

    /** The terms of a document. Its title and its text may each be plain or HTML. */
    public Extraction extract(@Nullable String title, @Nullable String text) {
        return extract(title, text, text == null ? "" : PlainText.of(text));
    }

    /** The same, for a caller that already has {@link PlainText#of} the text. That is empty if there is no text. */
    public Extraction extract(@Nullable String title, @Nullable String text, String plainText) {
        String givenTitle = title == null ? "" : title;
        Field head = Field.read(givenTitle, PlainText.of(givenTitle), MAX_TITLE_LENGTH);
        Field body = Field.read(text == null ? "" : text, plainText, MAX_TEXT_LENGTH);
        Language read = language != null ? language : LanguageDetector.detect(head.tokens, body.tokens);
        Candidates candidates = new Candidates();
        addTerms(head, false, read, candidates);
        candidates.endTitle();
        addTerms(body, true, read, candidates);
        List<Term> terms = candidates.ranked(MAX_TERMS + 1);
        boolean termsCut = terms.size() > MAX_TERMS;
        return new Extraction(termsCut ? terms.subList(0, MAX_TERMS) : terms, read, head.cut || body.cut, termsCut);
    }

    private void addTerms(Field field, boolean bySentence, Language read, Candidates candidates) {
        List<Token> tokens = Elision.strip(field.text, field.tokens, read);
        BitSet excluded = stopPhrases
                .computeIfAbsent(read, unused -> new StopPhrases(stopWords, read))
                .find(tokens);
        int first = 0;
        for (int end = 1; end <= tokens.size(); end++) {
            if (end == tokens.size() || (bySentence && tokens.get(end).gap() == Token.Gap.SENTENCE)) {
                new Passage(field.text, tokens.subList(first, end), excluded.get(first, end), read, candidates)
                        .addTerms();
                first = end;
            }
        }
    }

    /** The part of a title or a text that is read. */
    private record Field(String text, List<Token> tokens, boolean cut) {
        static Field read(String given, String plain, int limit) {
            String text = PlainText.cut(plain, limit);
            return new Field(
                    text, WordTokenizer.split(text), given.length() > PlainText.MAX_INPUT || plain.length() > limit);
        }
    }
}
