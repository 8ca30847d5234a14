package io.groundswell.benchmarks;

import io.groundswell.algorithms.story.StoryLabel;
import io.groundswell.terms.Term;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The baseline for stories: SigniTrend (Schubert, Weiler and Kriegel, 2014). Each word and each pair of words has a moving average and variance
 * of its share x of a day's documents, and scores (x - max(average, bias)) / (deviation + bias).
 *
 * <p>It departs from the paper in two ways. The statistics are exact and not hashed, which can only help it. And trends are joined into topics if they share a word, where the paper uses Ward's clustering.
 */
final class SigniTrend {
    private static final int TRENDS_PER_DAY = 100;
    private static final int WARM_UP = 2;

    private final double rate;
    private final double bias;

    /** By the two words of a pair, or one word twice: the average, the variance, and the day up to which they are aged. */
    private final Long2ObjectOpenHashMap<double[]> statistics = new Long2ObjectOpenHashMap<>();

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> labels = new ArrayList<>();
    private int day;

    /** Words that trend together, with the score of their best trend. */
    record Topic(String label, double score) {}

    SigniTrend(double halfLife, double bias) {
        this.rate = 1 - Math.pow(0.5, 1 / halfLife);
        this.bias = bias;
    }

    /** Takes the terms of each of a day's documents, and returns the day's topics by score. */
    List<Topic> next(List<List<Term>> documents) {
        Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
        for (List<Term> terms : documents) {
            int[] words = terms.stream()
                    .filter(term -> !term.key().contains(" "))
                    .mapToInt(this::number)
                    .sorted()
                    .toArray();
            for (int i = 0; i < words.length; i++) {
                for (int j = i; j < words.length; j++) {
                    counts.addTo((long) words[i] << 32 | words[j], 1);
                }
            }
        }
        List<Map.Entry<Long, Double>> trends = new ArrayList<>();
        counts.long2IntEntrySet().forEach(count -> {
            double score = scoreAndLearn(count.getLongKey(), (double) count.getIntValue() / documents.size());
            if (count.getIntValue() > 1 && score > 0 && day >= WARM_UP) {
                trends.add(Map.entry(count.getLongKey(), score));
            }
        });
        day++;
        trends.sort(Map.Entry.<Long, Double>comparingByValue().reversed().thenComparing(Map.Entry::getKey));
        return topics(trends.subList(0, Math.min(TRENDS_PER_DAY, trends.size())));
    }

    private double scoreAndLearn(long pair, double share) {
        double[] past = statistics.computeIfAbsent(pair, any -> new double[3]);
        // The days without it, all at once.
        double kept = Math.pow(1 - rate, day - past[2]);
        double average = kept * past[0];
        double variance = kept * (past[1] + past[0] * past[0] * (1 - kept));
        double change = share - average;
        past[0] = average + rate * change;
        past[1] = (1 - rate) * (variance + rate * change * change);
        past[2] = day + 1;
        return (share - Math.max(average, bias)) / (Math.sqrt(variance) + bias);
    }

    private List<Topic> topics(List<Map.Entry<Long, Double>> trends) {
        List<Map.Entry<Set<Integer>, Double>> topics = new ArrayList<>();
        for (Map.Entry<Long, Double> trend : trends) {
            List<Integer> words =
                    List.of((int) (trend.getKey() >>> 32), trend.getKey().intValue());
            topics.stream()
                    .map(Map.Entry::getKey)
                    .filter(topic -> !Collections.disjoint(topic, words))
                    .findFirst()
                    .ifPresentOrElse(
                            topic -> topic.addAll(words),
                            () -> topics.add(Map.entry(new LinkedHashSet<>(words), trend.getValue())));
        }
        return topics.stream()
                .map(topic -> new Topic(
                        StoryLabel.of(topic.getKey().stream().map(labels::get).toList()), topic.getValue()))
                .toList();
    }

    private int number(Term term) {
        return numbers.computeIfAbsent(term.key(), any -> {
            labels.add(term.label());
            return labels.size() - 1;
        });
    }
}
