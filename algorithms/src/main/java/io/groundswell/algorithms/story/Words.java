package io.groundswell.algorithms.story;

import java.util.List;
import java.util.Locale;

/** The words of a subject's name, for telling whether two subjects say the same thing, as "protest" and "protesters" do. */
record Words(List<String> all) {
    /** A shorter common start, as in "car" and "care", is chance. */
    private static final int SHORTEST_STEM = 4;

    /** Words of a term are compared one by one. A tag was chosen as a whole, so it is one word. */
    static Words of(Riser riser) {
        String name = riser.label().toLowerCase(Locale.ROOT);
        if (!riser.isTerm()) {
            return new Words(List.of(" " + name + " "));
        }
        return new Words(
                isUnspaced(name.codePointAt(0))
                        ? name.codePoints().mapToObj(Character::toString).toList()
                        : List.of(name.split("[ -]+", -1)));
    }

    /** Whether a character is Chinese or Japanese, which are written without spaces. */
    static boolean isUnspaced(int character) {
        return Character.isIdeographic(character) || (character >= 0x3040 && character <= 0x30FF);
    }

    boolean overlaps(Words other) {
        return all.stream().anyMatch(other::has);
    }

    boolean isPartOf(Words other) {
        return all.size() < other.all.size() && all.stream().allMatch(other::has);
    }

    private boolean has(String word) {
        return all.stream().anyMatch(own -> sameStem(own, word));
    }

    /** Whether one word starts with the other, give or take the last letter of a long one. */
    private static boolean sameStem(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        if (shorter < SHORTEST_STEM || a.startsWith(" ")) {
            return a.equals(b) || a.equals(b + "s") || b.equals(a + "s");
        }
        return a.regionMatches(0, b, 0, shorter > SHORTEST_STEM + 1 ? shorter - 1 : shorter);
    }
}
