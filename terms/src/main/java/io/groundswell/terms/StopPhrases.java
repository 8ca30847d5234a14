package io.groundswell.terms;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A user's stop words and stop phrases, as a trie of their stems in one language. It does not change once it is built. */
final class StopPhrases {
    private static final class Branch {
        final Map<String, Branch> next = new HashMap<>();
        boolean endsPhrase;
    }

    private final Branch root = new Branch();
    private final Language language;

    StopPhrases(Set<String> phrases, Language language) {
        this.language = language;
        for (String phrase : phrases) {
            Branch branch = root;
            for (Token token : Elision.strip(phrase, WordTokenizer.split(phrase), language)) {
                branch = branch.next.computeIfAbsent(stem(token), unused -> new Branch());
            }
            branch.endsPhrase = true;
        }
    }

    /** The positions of the tokens that are a stop word, or lie in a stop phrase. */
    BitSet find(List<Token> tokens) {
        BitSet found = new BitSet();
        if (root.next.isEmpty()) {
            return found;
        }
        List<String> stems = tokens.stream().map(this::stem).toList();
        for (int first = 0; first < stems.size(); first++) {
            Branch branch = root.next.get(stems.get(first));
            for (int end = first + 1; branch != null; end++) {
                if (branch.endsPhrase) {
                    found.set(first, end);
                }
                branch = end < stems.size() ? branch.next.get(stems.get(end)) : null;
            }
        }
        return found;
    }

    private String stem(Token token) {
        return Stems.of(token.folded(), token.script().languageIn(language));
    }
}
