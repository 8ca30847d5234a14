package io.groundswell.terms;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Collects the occurrences of terms in one document, first the title's and then the text's, and ranks the terms. */
final class Candidates {
    /** A pair that occurs once is a term only if it starts within so many characters of the text: about one sentence. */
    private static final int EARLY = 200;

    /** What an occurrence is. Its weight counts towards the term's rank. */
    enum Form {
        /** A name of one or more words, or a tag. */
        NAME(3),
        WORD(2),
        /** Two adjacent words of a name. */
        PAIR_IN_NAME(1),
        /** Two adjacent words in a passage whose case does not show whether they are a name. */
        PAIR(1);

        final int weight;

        Form(int weight) {
            this.weight = weight;
        }
    }

    private static final class Candidate {
        final String key;
        final boolean inTitle;
        String label = "";
        boolean cased;
        boolean accepted;
        int weight;
        int lastStart = -1;

        Candidate(String key, boolean inTitle) {
            this.key = key;
            this.inTitle = inTitle;
        }
    }

    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");

    private final Map<String, Candidate> byKey = new LinkedHashMap<>();
    private boolean inTitle = true;

    /** The occurrences that follow are in the text. */
    void endTitle() {
        inTitle = false;
    }

    /** Counts the occurrence from {@code start} to {@code end} of the text, unless it is too long for a term. */
    void add(String key, String text, int start, int end, Form form, boolean cased) {
        if (Math.max(key.length(), end - start) > TermExtractor.MAX_TERM_LENGTH) {
            return;
        }
        Candidate candidate = byKey.computeIfAbsent(key, unused -> new Candidate(key, inTitle));
        // A name of two words comes a second time, as a pair.
        if (form == Form.PAIR_IN_NAME && candidate.lastStart == start) {
            return;
        }
        boolean repeated = candidate.weight > 0;
        if (!repeated || (cased && !candidate.cased)) {
            candidate.label = text.substring(start, end);
            candidate.cased = cased;
        }
        candidate.accepted |= form != Form.PAIR || inTitle || repeated || start < EARLY;
        candidate.weight += form.weight;
        candidate.lastStart = start;
    }

    /** The title's terms in their order, then the text's by weight. Of two with the same weight, the earlier comes first. */
    List<Term> ranked(int limit) {
        return byKey.values().stream()
                .filter(candidate -> candidate.accepted)
                .sorted(Comparator.comparingInt(candidate -> candidate.inTitle ? Integer.MIN_VALUE : -candidate.weight))
                .limit(limit)
                .map(candidate ->
                        new Term(candidate.key, onOneLine(candidate.label), candidate.inTitle, candidate.cased))
                .toList();
    }

    private static String onOneLine(String label) {
        for (int i = 0; i < label.length(); i++) {
            char letter = label.charAt(i);
            if (letter < ' ' || letter > '~' || (letter == ' ' && label.startsWith(" ", i + 1))) {
                return SPACES.matcher(label).replaceAll(" ");
            }
        }
        return label;
    }
}
