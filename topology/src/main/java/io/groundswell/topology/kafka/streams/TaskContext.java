package io.groundswell.topology.kafka.streams;

import static java.util.Objects.requireNonNull;

import io.groundswell.topology.store.BufferedStorage;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.store.StoreName;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One task's stores and output, which its stage may use on the stream thread or in one of the {@link BackgroundJobs}.
 *
 * <p>Streams can commit while a job runs. So what a job writes and sends is held back, and the stream thread passes all of it on in one
 * call. To Kafka, the job then looks like a call that was made at that moment.
 */
final class TaskContext {
    private static final long ENOUGH_BYTES = 4 << 20;

    private final InstanceContext instance;
    private final ProcessorContext<byte[], byte[]> context;
    private final Map<StoreName, BufferedStorage> logged = new EnumMap<>(StoreName.class);
    private final List<DerivedStore> derived = new ArrayList<>();
    private final List<Runnable> heldActions = new ArrayList<>();
    private final LongAdder bytesOnDisk = new LongAdder();
    private boolean holding;

    /** Call on the stream thread, which alone can look up the stores. */
    TaskContext(InstanceContext instance, ProcessorContext<byte[], byte[]> context, List<StoreName> stores) {
        this.instance = instance;
        this.context = context;
        for (StoreName name : stores) {
            if (name.isLogged()) {
                KeyValueStore<byte[], byte[]> store =
                        context.getStateStore(instance.internal().storeName(name));
                LongConsumer meter = store.persistent() ? bytesOnDisk::add : bytes -> {};
                logged.put(name, new BufferedStorage(new StateStoreStorage(store, meter)));
            } else {
                derived.add(context.getStateStore(name.id()));
            }
        }
    }

    InstanceContext instance() {
        return instance;
    }

    /** Only for the stream thread. */
    ProcessorContext<byte[], byte[]> streams() {
        return context;
    }

    int partition() {
        return context.taskId().partition();
    }

    Storage storage(StoreName name) {
        return requireNonNull(logged.get(name));
    }

    /** Sets what answers the queries on the task's derived stores. Null turns them away. */
    void answerWith(@Nullable Object queries) {
        derived.forEach(store -> store.attach(queries));
    }

    /** Runs an action now, or after the job from which it is asked for. */
    void onStreamThread(Runnable action) {
        if (holding) {
            heldActions.add(action);
        } else {
            action.run();
        }
    }

    /** The bytes that the stage has read from disk in scans, or has written there. Its state in memory is made from no more than those. */
    long bytesOnDisk() {
        return bytesOnDisk.sum();
    }

    /** Whether a job has written as much as the stream thread should pass on in one call. */
    boolean holdsEnough() {
        return holding
                && logged.values().stream()
                                .mapToLong(BufferedStorage::heldBytes)
                                .sum()
                        >= ENOUGH_BYTES;
    }

    /** Call before a job starts. */
    void hold() {
        holding = true;
        logged.values().forEach(BufferedStorage::hold);
    }

    /** Call on the stream thread, after a job has ended. */
    void release() {
        holding = false;
        logged.values().forEach(storage -> storage.flush(Long.MAX_VALUE));
        heldActions.forEach(Runnable::run);
        heldActions.clear();
    }
}
