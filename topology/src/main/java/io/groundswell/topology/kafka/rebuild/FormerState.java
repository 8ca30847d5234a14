package io.groundswell.topology.kafka.rebuild;

import static java.util.Objects.requireNonNull;

import io.groundswell.kafka.KafkaAdmin;
import io.groundswell.serdes.event.Kind;
import io.groundswell.topology.kafka.admin.Generations;
import io.groundswell.topology.kafka.admin.InputTopics;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.kafka.admin.Offsets;
import io.groundswell.topology.kafka.admin.RecordedFacts;
import io.groundswell.topology.kafka.admin.RecordedSettings;
import io.groundswell.topology.kafka.admin.TopicHistory;
import io.groundswell.topology.rebuild.ScratchStores;
import io.groundswell.topology.rebuild.StoredEvents;
import io.groundswell.topology.settings.RequestedSettings;
import io.groundswell.topology.settings.Setting;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.fetch.Fetch;
import io.groundswell.topology.store.HeapStorage;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.MessageSink;
import io.groundswell.topology.transport.StageMessage;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The state that a rebuild replaces, as far as Kafka still has it. It is only read. */
final class FormerState {

    private static final List<StoreName> WITH_EVENTS =
            List.of(StoreName.DOCUMENTS, StoreName.GRAPH, StoreName.FETCH_OUTBOX);

    /** The most that a broker allows by default. */
    private static final Duration LONGEST_TRANSACTION = Duration.ofMinutes(16);

    private static final Duration PAUSE = Duration.ofMillis(200);

    private final Admin admin;
    private final TopicReader reader;
    private final InternalTopics internal;
    private final @Nullable Settings settings;
    private final List<String> lostTopics;
    private final Map<TopicPartition, Long> committed;
    private final Map<String, List<Long>> start;
    private final boolean knowsOffsets;
    private final boolean exists;
    private final Set<String> recreated = new HashSet<>();

    /** {@code facts} is null if the settings topic is missing. */
    FormerState(
            Admin admin,
            RequestedSettings requested,
            @Nullable RecordedFacts facts,
            InputTopics inputs,
            TopicReader reader) {
        String name = requested.given().name();
        Optional<RecordedSettings.Current> recorded =
                Optional.ofNullable(facts).flatMap(some -> new RecordedSettings(name, some).read());
        OptionalInt lastRun = new Generations(admin, name).lastRun();
        this.admin = admin;
        this.reader = reader;
        this.internal = new InternalTopics(
                name, recorded.map(current -> current.revision().generation()).orElse(lastRun.orElse(0)));
        // The first release did not record every setting. Those that are given now are the best guess at the others.
        this.settings = recorded.map(current -> new RequestedSettings(
                                requested.given(),
                                Setting.recorded(requested.given()).keySet())
                        .complete(current.values())
                        .with(current.revision()))
                .orElse(null);
        boolean hasRun = lastRun.equals(OptionalInt.of(internal.generation()));
        this.committed = hasRun ? Offsets.committed(admin, name, Offsets.PATIENT_MILLIS) : Map.of();
        this.start = recorded.map(RecordedSettings.Current::start).orElse(Map.of());
        this.knowsOffsets = hasRun || !start.isEmpty();
        this.exists = knowsOffsets
                || reader.ranges(internal.changelog(StoreName.FETCH_OUTBOX)).stream()
                        .anyMatch(range -> range.length() > 0);
        this.lostTopics =
                facts != null && settings != null ? new TopicHistory(admin, settings, facts).lostTopics() : List.of();
        inputs.both().stream()
                .filter(topic -> facts != null && TopicHistory.wasRecreated(topic, facts))
                .forEach(topic -> recreated.add(topic.name()));
    }

    int generation() {
        return internal.generation();
    }

    /** Empty if there is no record of them. */
    Optional<Settings> settings() {
        return Optional.ofNullable(settings);
    }

    /** Whether it has taken in any input. */
    boolean exists() {
        return exists;
    }

    /** Whether it is known how far it has read the input. Kafka drops the offsets of a group that is down for long. */
    boolean knowsOffsets() {
        return knowsOffsets;
    }

    List<String> lostTopics() {
        return exists() ? lostTopics : List.of();
    }

    boolean wasRecreated(InputTopics.Identity topic) {
        return recreated.contains(topic.name());
    }

    /** The offset before which it has taken a partition's records in. */
    long readUpTo(InputTopics.Identity topic, int partition) {
        List<Long> rebuilt = start.getOrDefault(topic.id(), List.of());
        return committed.getOrDefault(
                new TopicPartition(topic.name(), partition), partition < rebuilt.size() ? rebuilt.get(partition) : 0);
    }

    /** Whether it holds the outcome of those records of a kind that it has read, as the new settings would read them. */
    boolean decides(Kind kind, Settings next) {
        return settings != null
                && knowsOffsets()
                && Collections.disjoint(
                        lostTopics,
                        List.of(
                                internal.changelog(StoreName.FETCH_OUTBOX),
                                internal.changelog(kind == Kind.EDGE ? StoreName.GRAPH : StoreName.DOCUMENTS),
                                kind == Kind.EDGE ? internal.edgeMessages() : internal.documentMessages()))
                && settings.input().equals(next.input())
                && (kind == Kind.DOCUMENT
                        || (settings.analyses().storesGraph()
                                && settings.graph().undirected() == next.graph().undirected()));
    }

    /** The changelogs that {@link #readEvents} reads. */
    List<TopicReader.Range> ranges() {
        return WITH_EVENTS.stream()
                .flatMap(store -> reader.ranges(internal.changelog(store)).stream())
                .toList();
    }

    /** The time up to which it has closed its windows, or null if it has closed none. If that is not known, it is the present. */
    @Nullable
    Instant closedUntil(long nowMillis) {
        if (!exists()) {
            return null;
        }
        if (settings == null || lostTopics.contains(internal.changelog(StoreName.FETCH_OUTBOX))) {
            return Instant.ofEpochMilli(nowMillis);
        }
        long watermark = Windows.NONE;
        for (TopicReader.Range range : reader.ranges(internal.changelog(StoreName.FETCH_OUTBOX))) {
            MessageSink nowhere = (partition, message) -> {};
            Storage store = restore(range, new HeapStorage(), offset -> {});
            watermark = Math.max(
                    watermark, new Fetch(settings, range.partition().partition(), store, nowhere, nowhere).watermark());
        }
        return watermark == Windows.NONE ? null : settings.windows().start(watermark);
    }

    /** Hands over all that it holds. The folder takes one partition of one store at a time. */
    void readEvents(StoredEvents events, Path folder, RebuildListener listener) {
        Map<StoreName, List<TopicReader.Range>> changelogs = new EnumMap<>(StoreName.class);
        WITH_EVENTS.forEach(store -> changelogs.put(store, reader.ranges(internal.changelog(store))));
        long total = changelogs.values().stream()
                .flatMap(List::stream)
                .mapToLong(TopicReader.Range::length)
                .sum();
        long done = 0;
        for (StoreName store : WITH_EVENTS) {
            if (store == StoreName.FETCH_OUTBOX) {
                readQueues(events, listener);
            }
            for (TopicReader.Range range : requireNonNull(changelogs.get(store))) {
                long before = done - range.start();
                try (ScratchStores scratch = new ScratchStores(folder.resolve("former"))) {
                    Storage restored = restore(
                            range,
                            scratch.of(store, 0),
                            offset -> listener.progress("Reading the stored state", before + offset, total));
                    switch (store) {
                        case DOCUMENTS -> events.ofDocuments(restored);
                        case GRAPH -> events.ofGraph(restored, folder);
                        default -> events.ofFetch(restored);
                    }
                }
                done += range.length();
            }
        }
    }

    private void readQueues(StoredEvents events, RebuildListener listener) {
        for (String queue : List.of(internal.documentMessages(), internal.edgeMessages())) {
            awaitTransactions(queue, listener);
            for (TopicReader.Range range : reader.ranges(queue)) {
                reader.read(
                        range.from(committed.getOrDefault(range.partition(), 0L)),
                        record -> events.ofMessage(StageMessage.read(record.value())));
            }
        }
    }

    /** A killed instance can leave a transaction open, behind which the committed messages of other tasks cannot be read. */
    private void awaitTransactions(String queue, RebuildListener listener) {
        for (long since = System.nanoTime(); hasOpenTransaction(queue); LockSupport.parkNanos(PAUSE.toNanos())) {
            long waited = System.nanoTime() - since;
            if (waited > LONGEST_TRANSACTION.toNanos()) {
                throw new IllegalStateException(
                        "A transaction on " + queue + " stays open: end it with kafka-transactions.sh");
            }
            listener.progress(
                    "Waiting for Kafka to end the transaction of a killed instance, which takes a minute", 0, 1);
        }
    }

    private boolean hasOpenTransaction(String queue) {
        List<TopicReader.Range> readable = reader.ranges(queue);
        var ends = KafkaAdmin.await(admin.listOffsets(readable.stream()
                        .collect(Collectors.toMap(TopicReader.Range::partition, any -> OffsetSpec.latest())))
                .all());
        return readable.stream()
                .anyMatch(range -> requireNonNull(ends.get(range.partition())).offset() > range.end());
    }

    private Storage restore(TopicReader.Range changelog, Storage store, LongConsumer progress) {
        reader.read(changelog, record -> {
            if (record.value() == null) {
                store.delete(record.key());
            } else {
                store.put(record.key(), record.value());
            }
            progress.accept(record.offset());
        });
        return store;
    }
}
