package io.groundswell.topology.kafka.streams;

import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.kafka.admin.Offsets;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.query.routing.PartitionLocator;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.RpcClient;
import io.groundswell.topology.settings.Connection;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.store.Unavailable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.state.QueryableStoreType;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/**
 * Finds partitions through Streams' interactive queries. It keeps no handle to a store, because a rebalance can make
 * any handle stale.
 */
public final class StreamsLocator implements PartitionLocator {
    private final KafkaStreams streams;
    private final InstanceContext instance;
    private final Offsets offsets;
    private final String self;
    private final RpcClient client;
    private final InternalTopics internal;
    private final RestoreProgress restores = new RestoreProgress();
    private volatile boolean hasRun;

    /** Call before Streams starts. */
    public StreamsLocator(KafkaStreams streams, InstanceContext instance, Offsets offsets, Connection connection) {
        this.self = StreamsSettings.endpoint(connection.advertisedUrl());
        this.client = new RpcClient(connection.advertisedUrl().getScheme(), connection.token());
        this.streams = streams;
        this.instance = instance;
        this.offsets = offsets;
        this.internal = offsets.internal();
        streams.setGlobalStateRestoreListener(restores);
        streams.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.RUNNING) {
                hasRun = true;
            }
        });
    }

    /**
     * Streams that has failed or stopped counts as rebalancing. Whether it will be restarted is for its owner to say.
     * So does Streams that a job has paused for very long: the other instances then know that this one is to be waited
     * for.
     */
    public Status.State state() {
        if (streams.state() == KafkaStreams.State.RUNNING) {
            if (!instance.startingTasks().isEmpty()) {
                return Status.State.STARTING;
            }
            return instance.jobs().isFarBehind() ? Status.State.REBALANCING : Status.State.RUNNING;
        }
        return restore().isPresent()
                ? Status.State.RESTORING
                : hasRun ? Status.State.REBALANCING : Status.State.STARTING;
    }

    public Optional<Status.Restore> restore() {
        return restores.current();
    }

    @Override
    public <R> R ask(PartitionQuery<R> query, int partition) {
        String host = locations(query.store()).stream()
                .filter(held -> held.partition() == partition)
                .map(Location::host)
                .findAny()
                .orElseThrow(() -> new Unavailable("No instance runs partition " + partition + " of the store "
                        + query.store().id()));
        return host.equals(self) ? askHere(query, partition) : client.ask(host, query, partition);
    }

    /** Runs a query on a partition of this instance. */
    public <R> R askHere(PartitionQuery<R> query, int partition) {
        StoreName name = query.store();
        if (name.isLogged()) {
            QueryableStoreType<ReadOnlyKeyValueStore<byte[], byte[]>> type = QueryableStoreTypes.keyValueStore();
            return query(name, partition, type, store -> query.runOn(new StateStoreStorage(store)));
        }
        return query.runOn(query(name, partition, new DerivedStore.Type(), DerivedStore::queries)
                .orElseThrow(() -> new Unavailable(
                        "Partition " + partition + " of the store " + name.id() + " is being rebuilt")));
    }

    @Override
    public List<Location> locations(StoreName store) {
        requireRunning();
        String topic = switch (store) {
            case FETCH_OUTBOX -> internal.ticks();
            case DOCUMENTS, EDGE_OUTBOX, SUBJECT_INDEX -> internal.documentMessages();
            case SUMMARY_LOG, SUMMARIES -> internal.pairs();
            default -> internal.edgeMessages();
        };
        List<Location> partitions = new ArrayList<>();
        for (StreamsMetadata member : instances()) {
            for (TopicPartition partition : member.topicPartitions()) {
                if (partition.topic().equals(topic)) {
                    partitions.add(new Location(partition.partition(), member.host() + ":" + member.port()));
                }
            }
        }
        partitions.sort(Comparator.comparingInt(Location::partition));
        return partitions;
    }

    @Override
    public long knownInputPosition() {
        return offsets.knownPosition();
    }

    private <S, T> T query(StoreName store, int partition, QueryableStoreType<S> type, Function<S, T> question) {
        requireRunning();
        try {
            return question.apply(streams.store(StoreQueryParameters.fromNameAndType(internal.storeName(store), type)
                    .withPartition(partition)));
        } catch (InvalidStateStoreException | IllegalStateException moving) {
            throw new Unavailable("Partition " + partition + " of the store " + store.id() + " is moving", moving);
        }
    }

    private Collection<StreamsMetadata> instances() {
        try {
            return streams.metadataForAllStreamsClients();
        } catch (IllegalStateException stopped) {
            throw new Unavailable("The pipeline is restarting", stopped);
        }
    }

    private void requireRunning() {
        Status.State state = state();
        if (state != Status.State.RUNNING) {
            throw new Unavailable("The pipeline is " + state.name().toLowerCase(Locale.ROOT));
        }
    }
}
