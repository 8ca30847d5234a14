package io.groundswell.topology.cluster;

import io.groundswell.serdes.json.EventJson;
import io.groundswell.topology.Connection;
import io.groundswell.topology.edges.DocumentCodec;
import io.groundswell.topology.gather.Directory;
import io.groundswell.topology.gather.DocumentQueries;
import io.groundswell.topology.gather.Part;
import io.groundswell.topology.query.Status;
import io.groundswell.topology.query.Store;
import io.groundswell.topology.query.Unavailable;
import io.groundswell.topology.remote.Caller;
import io.groundswell.topology.shard.StoreName;
import io.groundswell.topology.stream.InternalTopics;
import io.groundswell.topology.stream.LiveStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.state.QueryableStoreType;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** Finds the stores through Streams' interactive queries. No handle is kept, since any can go stale. */
public final class StreamsDirectory implements Directory {
    private final KafkaStreams streams;
    private final Offsets offsets;
    private final String self;
    private final Caller caller;
    private final InternalTopics internal;
    private final RestoreProgress restores = new RestoreProgress();
    private volatile boolean hasRun;
    private volatile boolean failed;

    /** Call before Streams starts. */
    public StreamsDirectory(KafkaStreams streams, Offsets offsets, String name, Connection connection) {
        this.self = StreamsSettings.endpoint(connection.advertisedUrl());
        this.caller = new Caller(connection.advertisedUrl().getScheme(), connection.token());
        this.streams = streams;
        this.offsets = offsets;
        this.internal = new InternalTopics(name);
        streams.setGlobalStateRestoreListener(restores);
        streams.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.RUNNING) {
                hasRun = true;
            }
        });
    }

    public void markFailed() {
        failed = true;
    }

    @Override
    public Status.State state() {
        return failed
                ? Status.State.FAILED
                : switch (streams.state()) {
                    case CREATED -> Status.State.STARTING;
                    case REBALANCING ->
                        restore().isPresent()
                                ? Status.State.RESTORING
                                : hasRun ? Status.State.REBALANCING : Status.State.STARTING;
                    case RUNNING -> Status.State.RUNNING;
                    case PENDING_SHUTDOWN, NOT_RUNNING -> Status.State.STOPPED;
                    case PENDING_ERROR, ERROR -> Status.State.FAILED;
                };
    }

    @Override
    public Optional<Status.Restore> restore() {
        return restores.current();
    }

    @Override
    public <T> T find(Part<T> part, int partition) {
        String host = partitions(part.store()).stream()
                .filter(held -> held.partition() == partition)
                .map(Store.Partition::host)
                .findAny()
                .orElseThrow(() -> new Unavailable("No instance runs partition " + partition + " of the store "
                        + part.store().id()));
        return host.equals(self) ? part.queries().cast(local(part, partition)) : caller.at(host, part, partition);
    }

    /** A part that this instance runs. */
    public Object local(Part<?> part, int partition) {
        if (part.equals(Part.DOCUMENTS)) {
            QueryableStoreType<ReadOnlyKeyValueStore<byte[], byte[]>> type = QueryableStoreTypes.keyValueStore();
            return (DocumentQueries) ids -> query(
                    part.store(),
                    partition,
                    type,
                    store -> ids.stream()
                            .flatMap(id -> DocumentCodec.stored(store.get(DocumentCodec.key(id))).stream())
                            .map(EventJson::write)
                            .toList());
        }
        return query(part.store(), partition, new LiveStore.Type(), LiveStore::queries)
                .orElseThrow(() -> new Unavailable("Partition " + partition + " of the store "
                        + part.store().id() + " is being rebuilt"));
    }

    @Override
    public List<Store.Partition> partitions(StoreName store) {
        requireRunning();
        String topic = switch (store) {
            case FETCH_OUTBOX -> internal.ticks();
            case DOCUMENTS, EDGE_OUTBOX -> internal.documentPacks();
            case SUMMARY_LOG, SUMMARIES -> internal.pairs();
            default -> internal.edgePacks();
        };
        List<Store.Partition> partitions = new ArrayList<>();
        for (StreamsMetadata instance : streams.metadataForAllStreamsClients()) {
            for (TopicPartition partition : instance.topicPartitions()) {
                if (partition.topic().equals(topic)) {
                    partitions.add(new Store.Partition(partition.partition(), instance.host() + ":" + instance.port()));
                }
            }
        }
        partitions.sort(Comparator.comparingInt(Store.Partition::partition));
        return partitions;
    }

    @Override
    public OptionalLong inputPosition() {
        try {
            return OptionalLong.of(offsets.position());
        } catch (KafkaException unreachable) {
            return OptionalLong.empty();
        }
    }

    @Override
    public long knownInputPosition() {
        return offsets.knownPosition();
    }

    private <S, T> T query(StoreName store, int partition, QueryableStoreType<S> type, Function<S, T> question) {
        requireRunning();
        try {
            return question.apply(streams.store(
                    StoreQueryParameters.fromNameAndType(store.id(), type).withPartition(partition)));
        } catch (InvalidStateStoreException moving) {
            throw new Unavailable("Partition " + partition + " of the store " + store.id() + " is moving", moving);
        }
    }

    private void requireRunning() {
        Status.State state = state();
        if (state != Status.State.RUNNING) {
            throw new Unavailable("The pipeline is " + state.name().toLowerCase(Locale.ROOT));
        }
    }
}
