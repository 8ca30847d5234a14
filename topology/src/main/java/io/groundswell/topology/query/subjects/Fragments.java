package io.groundswell.topology.query.subjects;

import io.groundswell.topology.result.NodeKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** A name of several words gives a term for itself and for each word. A list that showed them all would say one thing several times. */
final class Fragments {
    /** A phrase stands for a part of it if it has this share of the part's documents. */
    private static final double COVERS = 0.45;

    private Fragments() {}

    /** The rows in order, without the terms that a longer one among them stands for, and without phrases that only repeat an earlier row. */
    static <T> List<T> without(List<T> rows, Function<T, String> id, ToLongFunction<T> documents) {
        Map<String, List<T>> phrasesByWord = new HashMap<>();
        for (T row : rows) {
            List<String> words = words(id.apply(row));
            for (String word : words.size() > 1 ? words : List.<String>of()) {
                phrasesByWord.computeIfAbsent(word, any -> new ArrayList<>()).add(row);
            }
        }
        Set<T> kept = new LinkedHashSet<>();
        Set<String> said = new HashSet<>();
        for (T row : rows) {
            List<String> words = words(id.apply(row));
            boolean covered = !words.isEmpty()
                    && phrasesByWord.getOrDefault(words.get(0), List.of()).stream()
                            .anyMatch(phrase -> {
                                List<String> longer = words(id.apply(phrase));
                                return longer.size() > words.size()
                                        && longer.containsAll(words)
                                        && (double) documents.applyAsLong(phrase)
                                                >= COVERS * (double) documents.applyAsLong(row);
                            });
            // "Black Lives" and "Lives Matter" come from one name, so they share a word and have about as many
            // documents.
            boolean continues = words.size() > 1
                    && phrasesByWord.getOrDefault(words.get(0), List.of()).stream()
                            .anyMatch(phrase -> !phrase.equals(row)
                                    && kept.contains(phrase)
                                    && 4 * Math.abs(documents.applyAsLong(phrase) - documents.applyAsLong(row))
                                            <= documents.applyAsLong(row));
            if (!covered && !continues && (words.size() < 2 || !said.contains(words.get(words.size() - 1)))) {
                kept.add(row);
                if (words.size() == 1) {
                    said.add(words.get(0));
                }
            }
        }
        return List.copyOf(kept);
    }

    /** Whether two ids are terms with a word in common. */
    static boolean overlap(String a, String b) {
        return !Collections.disjoint(words(a), words(b));
    }

    /** A phrase's words are not stemmed in its key, so a final s is dropped from all. A tag has no words. */
    private static List<String> words(String id) {
        return !NodeKind.TERM.has(id)
                ? List.of()
                : Stream.of(NodeKind.TERM.name(id).split(" ", -1))
                        .map(word -> word.endsWith("s") ? word.substring(0, word.length() - 1) : word)
                        .toList();
    }
}
