package io.groundswell.topology.kafka.admin;

import io.groundswell.topology.settings.RequestedSettings;
import io.groundswell.topology.settings.Revision;
import io.groundswell.topology.settings.Setting;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.SettingsChange;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * The settings of a pipeline's state, as {@code name=value} lines in the settings topic.
 *
 * <pre>
 * UUID          →  format=1, and the settings of the first start. Only the first such record counts, so instances that start together agree.
 * generation/N  →  format=2, the present settings of that generation, its revisions, and where it starts in the input
 * </pre>
 *
 * The record of the highest generation overrules all others. Writing it is the one step by which a rebuild switches over.
 */
public final class RecordedSettings {

    private static final String FORMAT = "format";
    private static final String OF_FIRST_START = "1";
    private static final String OF_GENERATION = "2";
    private static final String GENERATION_KEY = "generation/";
    private static final String GENERATION = "generation";
    private static final String DETECTION = "detection-revision";
    private static final String SUMMARIES = "summaries-revision";
    private static final String START = "start.";

    /** What a pipeline did that was made before these settings existed. */
    private static final Map<String, String> UNRECORDED =
            Map.of("other-names", "false", "extract", "never", "direction", "out");

    private final String name;
    private final RecordedFacts facts;

    /** The lines of the record that is in force. */
    public record Current(String name, Map<String, String> values) {

        public Revision revision() {
            return new Revision(Math.toIntExact(number(GENERATION)), number(DETECTION), number(SUMMARIES));
        }

        /** A setting of which there is no record has its default. */
        public Settings settings() {
            return RequestedSettings.asRecorded(name).complete(values).with(revision());
        }

        /** By the id of each input topic, the offsets of its partitions up to which a rebuild has put it into this generation. */
        public Map<String, List<Long>> start() {
            Map<String, List<Long>> start = new TreeMap<>();
            values.forEach((key, offsets) -> {
                if (key.startsWith(START)) {
                    start.put(
                            key.substring(START.length()),
                            Arrays.stream(offsets.split(",", -1))
                                    .map(Long::valueOf)
                                    .toList());
                }
            });
            return start;
        }

        private long number(String key) {
            return Long.parseLong(values.getOrDefault(key, "0"));
        }
    }

    public RecordedSettings(String name, RecordedFacts facts) {
        this.name = name;
        this.facts = facts;
    }

    /** What is recorded now. Empty if the pipeline is new, or has been reset. */
    public Optional<Current> read() {
        facts.refresh();
        PipelineReset.requireNoneUnderWay(name, facts);
        return inForce(name, facts.records());
    }

    /**
     * Returns the settings to start with, and records them.
     *
     * @throws SettingsChange.NeedsRebuild if the stored state cannot be used under them
     */
    public Settings forStart(RequestedSettings requested) {
        if (read().isEmpty()) {
            // A key of its own, or compaction would let a rival's record replace it.
            facts.putRecord(UUID.randomUUID().toString(), ofFirstStart(requested.complete(Map.of())));
        }
        Current current = read().orElseThrow();
        Settings settings = new SettingsChange(current.settings(), requested.complete(current.values()))
                .byRestart(System.currentTimeMillis());
        if (!current.values().entrySet().containsAll(Setting.recorded(settings).entrySet())) {
            record(settings, current.start());
        }
        return settings;
    }

    /** Makes these the settings of their generation. If that is the highest, every instance uses it from its next start. */
    public void record(Settings settings, Map<String, List<Long>> start) {
        facts.putRecord(GENERATION_KEY + settings.revision().generation(), ofGeneration(settings, start));
    }

    /** Throws {@link IllegalStateException} if an instance with this revision may no longer run. */
    void requireCurrent(Revision running) {
        Optional<Revision> recorded = read().map(Current::revision);
        if (!recorded.equals(Optional.of(running))) {
            throw new IllegalStateException(
                    (recorded.isPresent() && recorded.get().generation() == running.generation()
                                    ? "Another instance of '" + name + "' has started with other analyses"
                                    : "The state of '" + name + "' has been rebuilt or reset")
                            + ". Start this instance again, with the new options or with none");
        }
    }

    static Optional<Current> inForce(String name, Map<String, String> records) {
        Optional<Current> chosen = Optional.empty();
        for (String record : records.values()) {
            if (record.startsWith(FORMAT + "=")) {
                Current next = parse(name, record);
                if (chosen.isEmpty() || rank(next) > rank(chosen.get())) {
                    chosen = Optional.of(next);
                }
            }
        }
        return chosen;
    }

    static String ofFirstStart(Settings settings) {
        return FORMAT + "=" + OF_FIRST_START + "\n" + lines(Setting.recorded(settings));
    }

    static String ofGeneration(Settings settings, Map<String, List<Long>> start) {
        Map<String, String> values = new LinkedHashMap<>();
        values.put(FORMAT, OF_GENERATION);
        values.put(GENERATION, String.valueOf(settings.revision().generation()));
        values.put(DETECTION, String.valueOf(settings.revision().detection()));
        values.put(SUMMARIES, String.valueOf(settings.revision().summaries()));
        new TreeMap<>(start).forEach((topicId, offsets) -> values.put(START + topicId, Setting.spell(offsets)));
        values.putAll(Setting.recorded(settings));
        return lines(values);
    }

    private static int rank(Current record) {
        return record.values().containsKey(GENERATION) ? record.revision().generation() : -1;
    }

    private static Current parse(String name, String record) {
        String format = record.lines().findFirst().orElseThrow().substring(FORMAT.length() + 1);
        if (!format.equals(OF_FIRST_START) && !format.equals(OF_GENERATION)) {
            throw new IllegalStateException("The stored state is in format " + format
                    + ", and this version reads up to format " + OF_GENERATION
                    + ": run the newer Groundswell that wrote it");
        }
        Map<String, String> values = new HashMap<>(UNRECORDED);
        record.lines().map(line -> line.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        return new Current(name, Map.copyOf(values));
    }

    private static String lines(Map<String, String> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue() + "\n")
                .collect(Collectors.joining());
    }
}
