package io.groundswell.topology.kafka.admin;

import static io.groundswell.kafka.KafkaAdmin.await;
import static java.util.Objects.requireNonNull;

import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.health.Warning;
import io.groundswell.topology.settings.Revision;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.time.Positions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Records the ids of the pipeline's topics, to notice one that was deleted, even if it has been created again since.
 *
 * <p>A lost changelog or queue is refused, because the state would be wrong without anyone knowing. A lost input topic leaves the state
 * whole: it is reported, and starts a new epoch of {@link Positions}.
 *
 * <pre>
 * state/UUID   →  a line "NAME=ID" for each topic with state. The first id recorded for a name counts.
 * inputs/UUID  →  "ID,ID" of the input topics. The distinct values, in order, are the epochs.
 * </pre>
 */
public final class TopicHistory {
    private static final String STATE = "state/";
    private static final String INPUTS = "inputs/";

    /** A new topic takes a moment to reach every broker, so a topic is asked for so often before it counts as missing. */
    private static final int ATTEMPTS = 10;

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final Admin admin;
    private final String name;
    private final Revision revision;
    private final InternalTopics internal;
    private final RecordedFacts facts;
    private final List<String> stateTopics = new ArrayList<>();
    private final List<String> required = new ArrayList<>();

    /** The required topics, and the stories topic if this instance may use it. */
    private volatile List<String> all = required;

    /** The ticks and the outputs hold no state. If one is replaced, Streams only has to start anew. */
    private final List<String> replaceable;

    /** The topics as {@link #record} last saw them. */
    private volatile Map<String, InputTopics.Identity> lastRecorded = Map.of();

    public TopicHistory(Admin admin, Settings settings, RecordedFacts facts) {
        this.admin = admin;
        this.name = settings.name();
        this.revision = settings.revision();
        this.facts = facts;
        this.internal = InternalTopics.of(settings);
        stateTopics.addAll(internal.changelogs());
        internal.queues().stream()
                .filter(queue -> !queue.equals(internal.ticks()))
                .forEach(stateTopics::add);
        required.addAll(stateTopics);
        Topics topics = new Topics(name);
        replaceable = List.of(
                internal.ticks(),
                topics.trends(),
                topics.stories(),
                topics.detections(),
                topics.deadLetters(),
                topics.progress());
        replaceable.stream().filter(topic -> !topic.equals(topics.stories())).forEach(required::add);
        Collections.addAll(required, topics.documents(), topics.edges(), InternalTopics.settings(name));
    }

    /** Call before the settings topic is created. Without the old one, nothing says which settings the state was built with. */
    public static void checkSettingsTopic(Admin admin, String name) {
        String topic = InternalTopics.settings(name);
        if (InputTopics.describe(admin, List.of(topic), Offsets.PATIENT_MILLIS).isEmpty()) {
            requireNeverRun(admin, name);
        }
    }

    /** Call if no settings are recorded. That is right only for a pipeline that is new, or has been reset. */
    public static void requireNeverRun(Admin admin, String name) {
        if (new Generations(admin, name).lastRun().isPresent()) {
            throw lost(name, List.of(InternalTopics.settings(name)));
        }
    }

    /**
     * Returns the input topics as they are now, or empty if one is missing or a topic without state has been replaced.
     *
     * @throws IllegalStateException with a message for the user, if a topic that held state is gone
     */
    public Optional<InputTopics> check() {
        String settings = InternalTopics.settings(name);
        Map<String, InputTopics.Identity> seen = describe(List.of(settings));
        if (isReplaced(settings, seen)) {
            throw lost(name, List.of(settings));
        }
        new RecordedSettings(name, facts).requireCurrent(revision);
        Map<String, String> recorded = recordedIds();
        // The first release recorded no ids. If it has read anything, it had made all these topics.
        Collection<String> expected = recorded.isEmpty() && hasReadAnything() ? stateTopics : recorded.keySet();
        Map<String, InputTopics.Identity> existing = seen.keySet().containsAll(expected) ? seen : describe(expected);
        List<String> lost = lost(existing, recorded).filter(expected::contains).toList();
        if (!lost.isEmpty()) {
            throw lost(name, lost);
        }
        return replaceable.stream().anyMatch(topic -> isReplaced(topic, existing))
                ? Optional.empty()
                : InputTopics.of(name, existing);
    }

    /**
     * Call once all topics have been created. Records those that are new, and returns the input topics.
     *
     * @param withStories whether this instance uses the stories topic, and so has to notice if it is deleted
     * @param leaveGroup removes this instance from the consumer group
     */
    public InputTopics record(LostInput lostInput, boolean withStories, Runnable leaveGroup) {
        all = withStories
                ? Stream.concat(required.stream(), Stream.of(new Topics(name).stories()))
                        .toList()
                : required;
        Map<String, InputTopics.Identity> existing = describe(all);
        if (existing.size() < all.size()) {
            throw new UnknownTopicOrPartitionException(
                    "Some topics of '" + name + "' are missing just after they were created");
        }
        if (recordedIds().isEmpty()) {
            recordIds(existing);
        }
        InputTopics inputs = InputTopics.of(name, existing).orElseThrow();
        List<String> epochs = epochs();
        if (!epochs.contains(inputs.ids())) {
            for (InputTopics.Identity topic : inputs.both()) {
                if (epochs.stream().noneMatch(ids -> ids.contains(topic.id()))) {
                    lostInput.startAtPresent(topic);
                    if (!epochs.isEmpty()) {
                        resetOffsets(topic, leaveGroup);
                        new Incidents(facts)
                                .record(
                                        new Warning(
                                                "lost-input",
                                                topic.name(),
                                                "The topic " + topic.name()
                                                        + " was deleted, and has been created again. The graph keeps what had been read from it, but a rebuild can no longer"
                                                        + " bring back the history of that part. Send again whatever had not been read."));
                    }
                }
            }
            facts.put(INPUTS + UUID.randomUUID(), inputs.ids());
        }
        lastRecorded = existing;
        return inputs;
    }

    /** Records the topics of a generation that a rebuild has filled, so that the loss of one is noticed even before its first start. */
    public void recordRebuilt() {
        Map<String, InputTopics.Identity> existing = describe(stateTopics);
        if (!existing.keySet().containsAll(stateTopics)) {
            throw new IllegalStateException(
                    "The new topics of '" + name + "' were deleted meanwhile, perhaps by another rebuild");
        }
        recordIds(existing);
    }

    /** The topics of this generation's state that are missing, or have been created anew. */
    public List<String> lostTopics() {
        return lost(InputTopics.describe(admin, stateTopics, Offsets.PATIENT_MILLIS), recordedIds())
                .toList();
    }

    /** Whether an input topic has been deleted and created again, and so has lost what it held. */
    public static boolean wasRecreated(InputTopics.Identity topic, RecordedFacts facts) {
        return facts.under(INPUTS).values().stream().anyMatch(ids -> !ids.contains(topic.id()));
    }

    /** Tells this state from any other, even from one with the same topic names. The topics must have been recorded. */
    public String stateId() {
        return requireNonNull(recordedIds().get(internal.changelog(StoreName.GRAPH)));
    }

    /**
     * Before a rebuilt generation first runs, moves the group's offsets on the input to where the rebuild ended. The same
     * call commits an offset on the generation's ticks, which shows that this has been done.
     *
     * @param leaveGroup removes this instance from the consumer group
     */
    public void startGeneration(InputTopics inputs, Runnable leaveGroup) {
        if (revision.generation() == 0 || hasReadAnything()) {
            return;
        }
        Map<String, List<Long>> start =
                new RecordedSettings(name, facts).read().orElseThrow().start();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>(Map.of(ticks(), new OffsetAndMetadata(0)));
        for (InputTopics.Identity topic : inputs.both()) {
            List<Long> rebuilt = start.getOrDefault(topic.id(), List.of());
            for (int index = 0; index < topic.partitions(); index++) {
                offsets.put(
                        new TopicPartition(topic.name(), index),
                        new OffsetAndMetadata(index < rebuilt.size() ? rebuilt.get(index) : 0));
            }
        }
        setOffsets(offsets, leaveGroup);
    }

    /** Reports it if Kafka has dropped the group's offsets. Ticks are deleted only once they are committed as read. */
    public void checkOffsets() {
        TopicPartition ticks = ticks();
        long earliest = await(
                        admin.listOffsets(Map.of(ticks, OffsetSpec.earliest())).partitionResult(ticks))
                .offset();
        if (earliest > 0 && !hasReadAnything()) {
            new Incidents(facts)
                    .record(
                            new Warning(
                                    "lost-offsets",
                                    "The offsets of the consumer group " + name
                                            + " are gone, so the input is read a second time, and counts and trends may be wrong. Run `groundswell rebuild`, and keep"
                                            + " offsets.retention.minutes above the longest time for which all instances are down."));
        }
    }

    /** Whether the state was ever fed from an input topic that is not among these, because it has been deleted since. */
    static boolean hasHadOtherInput(RecordedFacts facts, Collection<InputTopics.Identity> present) {
        return facts.under(INPUTS).values().stream()
                .flatMap(ids -> Stream.of(ids.split(",", -1)))
                .anyMatch(id -> present.stream().noneMatch(topic -> topic.id().equals(id)));
    }

    /** The position from which these input topics count. They must have been recorded. */
    public long firstPosition(InputTopics inputs) {
        return Positions.start(epochs().indexOf(inputs.ids()));
    }

    /** The ids of the input topics in an epoch. It asks Kafka only if another instance has just begun that epoch. */
    public String inputIds(int epoch) {
        if (epoch >= epochs().size()) {
            facts.refresh();
        }
        List<String> epochs = epochs();
        return epochs.get(Math.min(epoch, epochs.size() - 1));
    }

    /**
     * Kafka drops a deleted topic's offsets, but an instance that has not noticed yet can commit them again for the new topic, whose first
     * records would then be skipped. Offsets can be set only in an empty group, so this fails until every instance has come here.
     */
    private void resetOffsets(InputTopics.Identity topic, Runnable leaveGroup) {
        Map<TopicPartition, OffsetAndMetadata> reset = new HashMap<>();
        Offsets.committed(admin, name, Offsets.PATIENT_MILLIS).keySet().stream()
                .filter(partition ->
                        partition.topic().equals(topic.name()) && partition.partition() < topic.partitions())
                .forEach(partition -> reset.put(partition, new OffsetAndMetadata(0)));
        if (!reset.isEmpty()) {
            setOffsets(reset, leaveGroup);
        }
    }

    private void setOffsets(Map<TopicPartition, OffsetAndMetadata> offsets, Runnable leaveGroup) {
        leaveGroup.run();
        try {
            await(admin.alterConsumerGroupOffsets(name, offsets).all());
        } catch (UnknownMemberIdException | RebalanceInProgressException othersRemain) {
            throw new Offsets.InputChanged();
        }
    }

    private Stream<String> lost(Map<String, InputTopics.Identity> existing, Map<String, String> recorded) {
        return stateTopics.stream().filter(topic -> {
            InputTopics.Identity now = existing.get(topic);
            return now == null || !now.id().equals(recorded.getOrDefault(topic, now.id()));
        });
    }

    /** By name, the recorded ids of this generation's topics. */
    private Map<String, String> recordedIds() {
        Map<String, String> recorded = new HashMap<>();
        facts.under(STATE).values().stream()
                .flatMap(String::lines)
                .map(line -> line.split("=", 2))
                .filter(pair -> stateTopics.contains(pair[0]))
                .forEach(pair -> recorded.putIfAbsent(pair[0], pair[1]));
        return recorded;
    }

    private void recordIds(Map<String, InputTopics.Identity> existing) {
        facts.put(
                STATE + UUID.randomUUID(),
                stateTopics.stream()
                        .map(topic -> topic + "="
                                + requireNonNull(existing.get(topic)).id() + "\n")
                        .collect(Collectors.joining()));
    }

    private boolean isReplaced(String topic, Map<String, InputTopics.Identity> existing) {
        InputTopics.Identity before = lastRecorded.get(topic);
        InputTopics.Identity now = existing.get(topic);
        return before != null && (now == null || !now.id().equals(before.id()));
    }

    private List<String> epochs() {
        return facts.under(INPUTS).values().stream().distinct().toList();
    }

    private Map<String, InputTopics.Identity> describe(Collection<String> expected) {
        Map<String, InputTopics.Identity> existing = InputTopics.describe(admin, all, Offsets.PATIENT_MILLIS);
        for (int attempt = 1; attempt < ATTEMPTS && !existing.keySet().containsAll(expected); attempt++) {
            LockSupport.parkNanos(PAUSE_NANOS);
            existing = InputTopics.describe(admin, all, Offsets.PATIENT_MILLIS);
        }
        return existing;
    }

    /** Only a stage of this pipeline commits offsets on the ticks, whereas an operator may set those of the input beforehand. */
    private boolean hasReadAnything() {
        return Offsets.committed(admin, name, Offsets.PATIENT_MILLIS).containsKey(ticks());
    }

    private TopicPartition ticks() {
        return new TopicPartition(internal.ticks(), 0);
    }

    private static IllegalStateException lost(String name, List<String> lost) {
        return new IllegalStateException(
                "State of '" + name + "' is lost, and its answers would be wrong. Deleted or created anew: "
                        + String.join(", ", lost)
                        + ". Stop every instance, and run `groundswell rebuild` with the options that say where Kafka is");
    }
}
