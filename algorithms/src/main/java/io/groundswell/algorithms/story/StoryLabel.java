package io.groundswell.algorithms.story;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names a story by its strongest subjects, each once and in its fullest form: "Kobe Bryant, helicopter crash", not "Bryant, Kobe, crash". */
public final class StoryLabel {
    /** In UTF-16 code units. */
    public static final int LONGEST = 60;

    private static final int MOST_PARTS = 6;

    /** A phrase stands for one of its words if it has at least one in this many of that word's documents. */
    private static final int PHRASE_SHARE = 3;

    /** A member with less than this share of the leader's score is likely to have joined by chance. */
    private static final double LEAST_SHARE = 0.1;

    private StoryLabel() {}

    /** The members come highest first. */
    static String ofSubjects(List<DocumentRiser> members) {
        // An ordinary word that no title has is part of the evidence, but seldom says what the story is about.
        double least = LEAST_SHARE * members.get(0).riser().score();
        List<DocumentRiser> telling = members.stream()
                .filter(member -> member.riser().score() >= least
                        && (member.name() || member.sample().prominence() > 0))
                .toList();
        List<String> parts = new ArrayList<>();
        List<Words> said = new ArrayList<>();
        for (DocumentRiser member : telling.isEmpty() ? members : telling) {
            DocumentRiser fullest = fullest(member, members);
            if (said.stream().noneMatch(Words.of(fullest.riser())::overlaps)) {
                Riser part = extended(fullest, members);
                if (offer(parts, part.label())) {
                    said.add(Words.of(part));
                }
            }
        }
        return join(parts);
    }

    /** As many of the names as fit, in order. */
    public static String of(List<String> names) {
        List<String> parts = new ArrayList<>();
        names.forEach(name -> offer(parts, name));
        return join(parts);
    }

    /** The commonest phrase that has the member's words, if that is common enough, or else the member. */
    private static DocumentRiser fullest(DocumentRiser member, List<DocumentRiser> members) {
        Words words = Words.of(member.riser());
        return members.stream()
                .filter(phrase -> words.isPartOf(Words.of(phrase.riser()))
                        && PHRASE_SHARE * phrase.riser().count()
                                >= member.riser().count())
                .max(Comparator.comparingInt(phrase -> phrase.riser().count()))
                .orElse(member);
    }

    /**
     * Text whose letter case tells nothing gives only pairs of words or characters. This joins the pairs that overlap and come from the same
     * documents, as "new south" and "south wales" do.
     */
    private static Riser extended(DocumentRiser pair, List<DocumentRiser> members) {
        Riser start = pair.riser();
        if (Words.of(start).all().size() != 2) {
            return start;
        }
        List<Riser> others = new ArrayList<>(members.stream()
                .map(DocumentRiser::riser)
                .filter(other -> !other.equals(start)
                        && Words.of(other).all().size() == 2
                        && 4 * Math.abs(other.count() - start.count()) <= start.count())
                .toList());
        String label = start.label();
        for (int i = 0; i < others.size() && label.length() < LONGEST / 2; i++) {
            String joined = overlapped(label, others.get(i).label(), true);
            joined = joined != null ? joined : overlapped(others.get(i).label(), label, false);
            if (joined != null) {
                label = joined;
                others.remove(i);
                i = -1;
            }
        }
        return new Riser(start.node(), label, start.count(), start.expected(), start.score());
    }

    /** The two phrases as one, if the first ends with the word that the second starts with. One of them is a pair. */
    private static @Nullable String overlapped(String first, String second, boolean secondIsPair) {
        boolean unspaced = Words.isUnspaced((secondIsPair ? second : first).codePointAt(0));
        String last =
                first.substring(unspaced ? first.offsetByCodePoints(first.length(), -1) : first.lastIndexOf(' ') + 1);
        String wanted = unspaced ? last : last + " ";
        return second.regionMatches(true, 0, wanted, 0, wanted.length())
                ? first + second.substring(last.length())
                : null;
    }

    /** Adds a part if there is room for it, and tells whether there was. The first is always taken. */
    private static boolean offer(List<String> parts, String part) {
        int length = parts.stream().mapToInt(earlier -> earlier.length() + 2).sum() + part.length();
        return (parts.isEmpty() || (parts.size() < MOST_PARTS && length <= LONGEST)) && parts.add(part);
    }

    private static String join(List<String> parts) {
        String label = String.join(parts.stream().anyMatch(part -> part.contains(",")) ? "; " : ", ", parts);
        if (label.length() <= LONGEST) {
            return label;
        }
        return label.substring(0, LONGEST - (Character.isHighSurrogate(label.charAt(LONGEST - 2)) ? 2 : 1)) + "…";
    }
}
