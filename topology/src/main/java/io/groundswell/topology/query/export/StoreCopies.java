package io.groundswell.topology.query.export;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.serdes.spill.TempFiles;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.stage.documents.AnalysedDocument;
import io.groundswell.topology.stage.documents.DocumentCodec;
import io.groundswell.topology.stage.documents.DocumentStore;
import io.groundswell.topology.stage.shard.graph.StoredEdges;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.store.Unavailable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The copies that one export reads: one of each partition of its stores, wherever that partition is. All are started
 * together, and each shows its partition at one moment, because it is made in one scan of the store.
 *
 * <pre>
 * documents:  see {@link DocumentCodec}
 * graph:      source | target | present | plain | last seen
 * </pre>
 */
final class StoreCopies implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StoreCopies.class);
    private static final long KEEP_ALIVE_NANOS = PartitionCopy.IDLE_LIMIT.toNanos() / 10;

    private final Partitions partitions;
    private final List<Copy> copies = new ArrayList<>();
    private long lastKeepAlive = System.nanoTime();

    private record Copy(StoreName store, int partition, String id) {}

    /** A directed edge that is present, or else hidden. {@code lastSeen} is in Unix seconds, and only a plain edge has it. */
    record CopiedEdge(NodeId source, NodeId target, boolean present, boolean plain, long lastSeen) {
        CopiedEdge reversed() {
            return new CopiedEdge(/* source= */ target, /* target= */ source, present, plain, lastSeen);
        }
    }

    StoreCopies(Partitions partitions) {
        this.partitions = partitions;
    }

    /** Returns once every copy is written. So a full disk shows before anything has been handed over. */
    void make(List<StoreName> stores) {
        for (int partition = 0; partition < partitions.count(); partition++) {
            for (StoreName store : stores) {
                copies.add(new Copy(store, partition, partitions.ask(new Start(store), partition)));
            }
        }
        boolean ready = false;
        while (!ready) {
            ready = checkAll();
        }
    }

    void documents(Consumer<AnalysedDocument> sink) {
        read(StoreName.DOCUMENTS, in -> sink.accept(DocumentCodec.read(in)));
    }

    /** It can be called again, and then gives the same edges. */
    void edges(Consumer<CopiedEdge> sink) {
        read(
                StoreName.GRAPH,
                in -> sink.accept(new CopiedEdge(in.node(), in.node(), in.flag(), in.flag(), in.number())));
    }

    /** Keeps the copies that wait for their turn from being dropped as idle. Most calls do nothing. */
    void keepAlive() {
        if (System.nanoTime() - lastKeepAlive > KEEP_ALIVE_NANOS) {
            checkAll();
        }
    }

    @Override
    public void close() {
        for (Copy copy : copies) {
            try {
                partitions.ask(new Drop(copy.store, copy.id), copy.partition);
            } catch (Unavailable e) {
                // During a rebalance no partition can be asked, not even one that is here.
                if (!PartitionCopy.drop(copy.id)) {
                    LOG.debug("Another instance keeps an export's temporary file until that is idle", e);
                }
            }
        }
    }

    /** Tells whether all copies are written. */
    private boolean checkAll() {
        lastKeepAlive = System.nanoTime();
        boolean ready = true;
        for (Copy copy : copies) {
            PartitionCopy.Progress progress = partitions.ask(new Check(copy.store, copy.id), copy.partition);
            if (progress.failure() != null) {
                throw new Unavailable("Partition " + copy.partition + " of the store " + copy.store.id()
                        + " could not be copied: " + progress.failure());
            }
            ready &= progress.ready();
        }
        return ready;
    }

    private void read(StoreName store, Consumer<ByteReader> entry) {
        for (Copy copy : copies) {
            if (copy.store == store) {
                read(copy, entry);
            }
        }
    }

    private void read(Copy copy, Consumer<ByteReader> entry) {
        long offset = 0;
        while (true) {
            byte[] page = partitions.ask(new Read(copy.store, copy.id, offset), copy.partition);
            if (page.length == 0) {
                return;
            }
            for (ByteReader in = new ByteReader(page); in.hasMore(); ) {
                entry.accept(in);
            }
            offset = PartitionCopy.after(offset, page);
            keepAlive();
        }
    }

    /** The answer is the copy's id. */
    record Start(StoreName store) implements PartitionQuery.OfStorage<String> {
        @Override
        public String run(Storage storage) {
            return switch (store) {
                case DOCUMENTS ->
                    PartitionCopy.start(out -> new DocumentStore(storage)
                            .forEach(stored -> DocumentCodec.write(
                                    out.get(),
                                    stored,
                                    requireNonNull(stored.document().time()))));
                case GRAPH ->
                    PartitionCopy.start(out -> StoredEdges.forEach(
                            storage,
                            TempFiles.defaultFolder(),
                            (source, target, state) -> out.get()
                                    .node(source)
                                    .node(target)
                                    .flag(state.present())
                                    .flag(state.plain())
                                    .number(state.lastSeen())));
                default -> throw new IllegalArgumentException("The store " + store.id() + " is not exported");
            };
        }
    }

    record Check(StoreName store, String id) implements PartitionQuery.OfStorage<PartitionCopy.Progress> {
        @Override
        public PartitionCopy.Progress run(Storage storage) {
            return PartitionCopy.find(id).progress();
        }
    }

    record Read(StoreName store, String id, long offset) implements PartitionQuery.OfStorage<byte[]> {
        @Override
        public byte[] run(Storage storage) {
            return PartitionCopy.find(id).page(offset);
        }
    }

    record Drop(StoreName store, String id) implements PartitionQuery.OfStorage<Boolean> {
        @Override
        public Boolean run(Storage storage) {
            return PartitionCopy.drop(id);
        }
    }
}
