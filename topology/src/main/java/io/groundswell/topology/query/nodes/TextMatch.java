package io.groundswell.topology.query.nodes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.algorithms.graph.NodeId;
import java.text.Normalizer;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Whether an id holds a text, ignoring case and accents. */
final class TextMatch implements Predicate<NodeId> {
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    /** Letters whose stroke Unicode does not decompose, and the plain letters that people type for them. */
    private static final String STROKED = "øłđħıς";

    private static final String PLAIN = "oldhiσ";

    private static final int SHORTEST_STEM = 2;
    private static final int LONGEST_ENDING = 3;

    private final String folded;
    private final byte[] wanted;

    TextMatch(String text) {
        this.folded = fold(text);
        this.wanted = folded.getBytes(UTF_8);
    }

    /** The text without its case and accents. */
    byte[] bytes() {
        return wanted;
    }

    /** The start of the text that a stemmer would leave, without its case and accents. */
    String withoutEnding() {
        int length = folded.codePointCount(0, folded.length());
        return folded.substring(
                0, folded.offsetByCodePoints(0, Math.max(Math.min(length, SHORTEST_STEM), length - LONGEST_ENDING)));
    }

    boolean isIn(String label) {
        return fold(label).contains(folded);
    }

    @Override
    public boolean test(NodeId id) {
        for (int start = 0; start < id.length(); start++) {
            if (id.byteAt(start) < 0) {
                return fold(id.toString()).contains(folded);
            }
            if (matchesAscii(id, start)) {
                return true;
            }
        }
        return false;
    }

    private boolean matchesAscii(NodeId id, int start) {
        int matched = 0;
        for (; matched < wanted.length && start + matched < id.length(); matched++) {
            int letter = id.byteAt(start + matched);
            if ((letter >= 'A' && letter <= 'Z' ? letter + 32 : letter) != wanted[matched]) {
                return false;
            }
        }
        return matched == wanted.length;
    }

    private static String fold(String text) {
        String folded = MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replace("ß", "ss");
        for (int i = 0; i < STROKED.length(); i++) {
            folded = folded.replace(STROKED.charAt(i), PLAIN.charAt(i));
        }
        return folded;
    }
}
