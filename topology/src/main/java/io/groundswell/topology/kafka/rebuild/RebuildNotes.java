package io.groundswell.topology.kafka.rebuild;

import io.groundswell.serdes.event.Kind;
import io.groundswell.topology.kafka.admin.InputTopics;
import io.groundswell.topology.rebuild.Replay;
import io.groundswell.topology.rebuild.ReplayOrder;
import io.groundswell.topology.settings.Setting;
import io.groundswell.topology.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sentences in which a rebuild says what it changes, what it could not recover, and what it has made. */
record RebuildNotes(Settings settings, FormerState former, InputLog input) {

    List<String> before(boolean retainIsKnown) {
        List<String> notes = new ArrayList<>();
        Settings old = former.settings().orElse(null);
        if (old == null) {
            notes.add("No settings are recorded, so each option that you have not given takes its default.");
        } else {
            List<Setting> changes = Setting.differing(old, settings);
            notes.add(
                    changes.isEmpty()
                            ? "The settings stay as they are."
                            : changes.stream()
                                    .map(setting -> "--" + setting.option() + " " + setting.describe(old) + " becomes "
                                            + setting.describe(settings))
                                    .collect(Collectors.joining(", ", "", ". The other settings stay as they are.")));
        }
        if (old != null && !retainIsKnown) {
            notes.add(
                    "The first release did not record --retain. If this pipeline ran with it, give it again, or expired data comes back.");
        }
        if (!former.lostTopics().isEmpty()) {
            notes.add("The old state has lost " + String.join(", ", former.lostTopics()) + ".");
        }
        Duration retain = settings.time().retain();
        boolean keepsLess = old != null
                && ((retain != null
                                && (old.time().retain() == null
                                        || retain.compareTo(old.time().retain()) < 0))
                        || (old.analyses().storesGraph() && !settings.analyses().storesGraph()));
        if (keepsLess
                && Stream.of(Kind.values())
                        .anyMatch(kind -> input.condition(kind, settings).lostStart())) {
            notes.add(
                    "The input has lost its start, and the new settings keep less than the old state holds. What they drop of that part is gone for good. To keep a copy, stop this with Ctrl-C and export first.");
        }
        return notes;
    }

    List<String> after(ReplayOrder order, Replay.Outcome outcome) {
        List<String> notes = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            if (input.condition(kind, settings).lostStart()) {
                notes.add(lostStart(kind, order.standIns(kind)));
            } else if (order.standIns(kind) > 0) {
                notes.add(String.format(
                        Locale.ROOT,
                        "The topic %s has no readable record of %,d %s that the old state held. It may be compacted or new, or they were read under another --map. They are kept as they were stored, without their earlier history.",
                        input.topic(kind).name(),
                        order.standIns(kind),
                        kind == Kind.EDGE ? "edges" : "documents"));
            }
        }
        if (order.overruled() > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "For %,d documents or edges, the input's partitions do not say which version came last. They end as they were in the"
                            + " old state. Give all versions of one the same key.",
                    order.overruled()));
        }
        if (input.refused() > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%,d records were refused. Those that no server had read before have gone to the dead letters. The first is in %s",
                    input.refused(),
                    input.firstRefusal()));
        }
        int inputs = Math.max(
                input.ranges(Kind.DOCUMENT).size(), input.ranges(Kind.EDGE).size());
        if (inputs < settings.partitions()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The input topics keep their %d partition%s, so that producers need no change. If reading them becomes the slow"
                            + " stage, add partitions with kafka-topics.sh.",
                    inputs,
                    inputs == 1 ? "" : "s"));
        }
        notes.add(String.format(
                Locale.ROOT,
                "Rebuilt from %,d events: %,d nodes, %,d edges and %,d documents. The replay raised %,d node alerts and %,d stories. Those of"
                        + " the kept windows are on the page and in the API, and are not sent to the topics or the webhook.",
                order.sorted(),
                outcome.nodes(),
                outcome.edges(),
                outcome.documents(),
                outcome.alerts(),
                outcome.stories()));
        return notes;
    }

    private String lostStart(Kind kind, long standIns) {
        InputTopics.Identity topic = input.topic(kind);
        long removed = 0;
        long neverRead = 0;
        for (TopicReader.Range range : input.ranges(kind)) {
            removed += range.start();
            neverRead += Math.max(
                    0, range.start() - former.readUpTo(topic, range.partition().partition()));
        }
        StringBuilder note = new StringBuilder(
                former.wasRecreated(topic)
                        ? "The topic " + topic.name() + " has been deleted and created again."
                        : String.format(
                                Locale.ROOT,
                                "The topic %s no longer holds its first %,d records.",
                                topic.name(),
                                removed));
        Settings old = former.settings().orElse(settings);
        if (!former.exists() || (kind == Kind.EDGE && !old.analyses().storesGraph())) {
            return note + " No stored state stands in for them, so they are not in the new graph.";
        }
        note.append(
                kind == Kind.DOCUMENT
                        ? String.format(
                                Locale.ROOT,
                                " %,d stored documents stand in, each at its own time. Not recovered: their texts and earlier versions,"
                                        + " and the history of documents that were deleted or have expired.",
                                standIns)
                        : String.format(
                                Locale.ROOT,
                                " %,d stored edges stand in, each at the time when it was last seen. Not recovered: when they first"
                                        + " appeared, and the history of edges that were deleted or have expired.",
                                standIns));
        note.append(" Trends and alerts of that time can therefore differ from those of a clean run.");
        if (kind == Kind.EDGE && old.graph().undirected() && !settings.graph().undirected()) {
            note.append(" The old state was undirected, so its edges are kept in both directions.");
        }
        if (neverRead > 0 && former.knowsOffsets()) {
            note.append(String.format(
                    Locale.ROOT,
                    " Up to %,d of the records were never read, and are not in the new graph.",
                    neverRead));
        }
        if (!former.lostTopics().isEmpty()) {
            note.append(" The old state was damaged, so some may be missing.");
        }
        return note.toString();
    }
}
