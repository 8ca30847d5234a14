package io.groundswell.topology.settings;

import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.topology.time.Windows;

/**
 * What a pipeline computes. All instances of one pipeline have the same settings.
 *
 * @param name the application id, and the prefix of every topic
 * @param partitions the number of shards
 * @param seed the seed of every random choice
 */
public record Settings(
        String name,
        int partitions,
        long seed,
        GraphSettings graph,
        ReachOptions reach,
        TimeSettings time,
        Analyses analyses,
        InputSettings input,
        TextSettings text,
        Revision revision) {
    /** A message names its partition in one byte. */
    private static final int MAX_PARTITIONS = 256;

    public static final Settings DEFAULT = new Settings(
            "groundswell", 1, 1, GraphSettings.DEFAULT, ReachOptions.of(3, 10), TimeSettings.DEFAULT, Analyses.DEFAULT);

    /** Without the reach analysis, {@code reach} is cut to one hop: that is the degree, which needs no counters. */
    public Settings {
        checkName(name);
        if (partitions < 1 || partitions > MAX_PARTITIONS) {
            throw new IllegalArgumentException("--partitions must be from 1 to " + MAX_PARTITIONS);
        }
        if (time.retain() != null && !analyses.storesGraph()) {
            throw new IllegalArgumentException(
                    "--retain needs the graph, which --assume-simple without reach does not store");
        }
        if (!analyses.has(Analysis.REACH)) {
            reach = new ReachOptions(1, reach.precision(), reach.coverOnly(), reach.strategy());
        }
    }

    /** With the default input and text settings. */
    public Settings(
            String name,
            int partitions,
            long seed,
            GraphSettings graph,
            ReachOptions reach,
            TimeSettings time,
            Analyses analyses) {
        this(
                name,
                partitions,
                seed,
                graph,
                reach,
                time,
                analyses,
                InputSettings.DEFAULT,
                TextSettings.DEFAULT,
                Revision.FIRST);
    }

    /** Throws {@link IllegalArgumentException} unless the text can be a pipeline's name. */
    public static void checkName(String name) {
        if (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}")) {
            throw new IllegalArgumentException("--name takes up to 100 letters, digits, dots, dashes and underscores");
        }
    }

    public Settings with(String otherName, int otherPartitions) {
        return new Settings(otherName, otherPartitions, seed, graph, reach, time, analyses, input, text, revision);
    }

    public Settings with(GraphSettings other) {
        return new Settings(name, partitions, seed, other, reach, time, analyses, input, text, revision);
    }

    public Settings with(ReachOptions other) {
        return new Settings(name, partitions, seed, graph, other, time, analyses, input, text, revision);
    }

    public Settings with(TimeSettings other) {
        return new Settings(name, partitions, seed, graph, reach, other, analyses, input, text, revision);
    }

    public Settings with(Analyses other) {
        return new Settings(name, partitions, seed, graph, reach, time, other, input, text, revision);
    }

    public Settings with(InputSettings other) {
        return new Settings(name, partitions, seed, graph, reach, time, analyses, other, text, revision);
    }

    public Settings with(TextSettings other) {
        return new Settings(name, partitions, seed, graph, reach, time, analyses, input, other, revision);
    }

    public Settings with(Revision other) {
        return new Settings(name, partitions, seed, graph, reach, time, analyses, input, text, other);
    }

    public Windows windows() {
        return new Windows(time.window(), time.retain());
    }
}
