package io.groundswell.app.serve;

import io.groundswell.topology.kafka.admin.ResetPlan;
import io.groundswell.topology.settings.Setting;
import io.groundswell.topology.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Puts a reset's plan into words: what goes, what stays, and what follows from that. */
record ResetSummary(String name, ResetPlan plan) {
    /** These are printed even at their defaults, because they are the ones that people look for. */
    private static final Set<String> ALWAYS_PRINTED = Set.of("partitions", "hops", "window");

    /**
     * Returns whole lines.
     *
     * @param place where Kafka is, with its preposition
     */
    String text(String place, Path localState) {
        List<String> lines = new ArrayList<>(List.of("This removes, of '" + name + "' " + place + ":"));
        plan.topics().forEach(topic -> lines.add("  the topic " + topic));
        plan.groups().forEach(group -> lines.add("  the consumer group " + group));
        if (plan.records() > 0) {
            lines.add("  the recorded settings, and the record of what was read");
        }
        String lists = "the watched and muted subjects (" + plan.listed() + ")";
        if (plan.withInput() && plan.listed() > 0) {
            lines.add("  " + lists);
        }
        if (Files.isDirectory(localState)) {
            lines.add("  the local copies of the stores in " + localState);
        }

        lines.add("This stays:");
        if (!plan.withInput()) {
            plan.otherTopics().forEach(topic -> lines.add("  the topic " + topic));
            if (plan.listed() > 0) {
                lines.add("  " + lists);
            }
        }
        lines.add("  the schemas in the registry, and all that belongs to any other --name");

        if (plan.recorded() != null) {
            lines.addAll(options(plan.recorded()));
        }
        lines.addAll(consequences());
        return lines.stream().map(line -> line + System.lineSeparator()).collect(Collectors.joining());
    }

    private List<String> consequences() {
        if (plan.withInput()) {
            return List.of(
                    "Every document and edge is lost for good. To keep them, start serve and run `groundswell export` first.");
        }
        List<String> lines = new ArrayList<>(
                List.of(
                        "The next serve may have any settings, and reads the input from its start, in the order in which it was sent.",
                        "Alerts, stories and dead letters are then sent again, to their topics and to the webhook. `groundswell rebuild` avoids that."));
        if (!plan.incompleteInput().isEmpty()) {
            lines.add("WARNING: The input has lost its start, in " + String.join(" or ", plan.incompleteInput())
                    + ". Documents and edges that only the state still holds are lost for good by a reset."
                    + " `groundswell rebuild` keeps them, and so does `groundswell export` beforehand.");
        }
        if (plan.documentsSpread()) {
            lines.add(
                    "WARNING: The documents topic has several partitions. A deleted document can come back if its delete is in"
                            + " another partition than the document: if it was sent with another key, or after partitions were added."
                            + " Send such deletes again afterwards, or use `groundswell rebuild`.");
        }
        return lines;
    }

    private static List<String> options(Settings recorded) {
        List<Setting> chosen = Setting.differing(recorded, Settings.DEFAULT);
        List<String> words = new ArrayList<>();
        for (Setting setting : Setting.ALL) {
            if (chosen.contains(setting) || ALWAYS_PRINTED.contains(setting.option())) {
                switch (setting.option()) {
                    case "map" -> recorded.input().map().forEach(path -> words.add(ServeFlags.quoted("--map=" + path)));
                    case "stop-words" -> words.add("--stop-words=FILE");
                    default -> words.add("--" + setting.option() + "=" + setting.describe(recorded));
                }
            }
        }
        List<String> lines = new ArrayList<>(
                List.of("To have the recorded settings again, give serve:", "  " + String.join(" ", words)));
        Set<String> stopWords = recorded.text().stopWordsOrDefault();
        if (!stopWords.isEmpty()) {
            lines.add("  with these lines in FILE: " + String.join(", ", new TreeSet<>(stopWords)));
        }
        return lines;
    }
}
