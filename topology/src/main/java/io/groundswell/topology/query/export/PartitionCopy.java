package io.groundswell.topology.query.export;

import io.groundswell.serdes.spill.FileRangeStream;
import io.groundswell.serdes.spill.TempFiles;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.store.Unavailable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A copy of one partition of one store, in a temporary file on the instance that runs the partition. A thread of its own
 * writes it, so neither the stream thread nor a slow client has to wait for the other.
 *
 * <p>The file is a row of <em>pages</em>, each a length and then whole entries. A copy that nobody has asked about for
 * {@link #IDLE_LIMIT} is dropped, since the instance that wanted it may have died.
 */
final class PartitionCopy {
    static final Duration IDLE_LIMIT = Duration.ofMinutes(10);

    private static final int PAGE_BYTES = 128 * 1024;

    /** Well below the time that one instance waits for another's answer. */
    private static final long WAIT_SECONDS = 2;

    /** The copies in this process. They are kept here because a query brings no state but its store. */
    private static final Map<String, PartitionCopy> OPEN = new ConcurrentHashMap<>();

    private final String id = UUID.randomUUID().toString();
    private final FileChannel file;
    private final ByteWriter page = new ByteWriter();
    private final CountDownLatch written = new CountDownLatch(1);
    private final CountDownLatch dropped = new CountDownLatch(1);
    private volatile @Nullable String failure = "the copy was not finished; the log of its instance has the cause";
    private volatile long lastUse = System.nanoTime();

    /** How far a copy is. A failure is part of the answer, so that its cause also reaches another instance. */
    record Progress(boolean ready, @Nullable String failure) {}

    private PartitionCopy(FileChannel file) {
        this.file = file;
    }

    /** Starts a copy, and returns its id. {@code content} writes each entry into a writer that it gets from the supplier. */
    static String start(Consumer<Supplier<ByteWriter>> content) {
        PartitionCopy copy;
        try {
            copy = new PartitionCopy(TempFiles.create());
        } catch (IOException e) {
            throw new Unavailable("The export failed: " + TempFiles.failure(e).getMessage(), e);
        }
        OPEN.put(copy.id, copy);
        Thread thread = new Thread(() -> copy.run(content), "groundswell-export");
        thread.setDaemon(true);
        thread.start();
        return copy.id;
    }

    /** Finds a copy, which counts as using it. */
    static PartitionCopy find(String id) {
        PartitionCopy copy = OPEN.get(id);
        if (copy == null) {
            throw new Unavailable("A partition moved during the export, or the export was idle for too long");
        }
        copy.lastUse = System.nanoTime();
        return copy;
    }

    /** Removes a copy, and tells whether it was there. */
    static boolean drop(String id) {
        PartitionCopy copy = OPEN.remove(id);
        if (copy == null) {
            return false;
        }
        copy.dropped.countDown();
        try {
            copy.file.close();
        } catch (IOException e) {
            throw TempFiles.failure(e);
        }
        return true;
    }

    /** Waits a short while for the copy to be written. */
    Progress progress() {
        try {
            return written.await(WAIT_SECONDS, TimeUnit.SECONDS)
                    ? new Progress(true, failure)
                    : new Progress(false, null);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("Stopped waiting for the export", e);
        }
    }

    /** The entries of the page at an offset. There are none at the end of the file. */
    byte[] page(long offset) {
        try {
            if (offset == file.size()) {
                return new byte[0];
            }
            DataInputStream in = new DataInputStream(new FileRangeStream(file, offset, file.size()));
            return in.readNBytes(in.readInt());
        } catch (IOException e) {
            throw new Unavailable("The export failed: " + TempFiles.failure(e).getMessage(), e);
        }
    }

    /** The offset of the page after this one. */
    static long after(long offset, byte[] page) {
        return offset + Integer.BYTES + page.length;
    }

    private void run(Consumer<Supplier<ByteWriter>> content) {
        try {
            content.accept(() -> page.size() < PAGE_BYTES ? page : writePage());
            writePage();
            failure = null;
        } catch (RuntimeException e) {
            failure = Objects.requireNonNullElseGet(e.getMessage(), e::toString);
        } finally {
            written.countDown();
            dropOnceIdle();
        }
    }

    private ByteWriter writePage() {
        if (page.size() > 0) {
            try {
                DataOutputStream out = new DataOutputStream(Channels.newOutputStream(file));
                out.writeInt(page.size());
                out.write(page.toBytes());
            } catch (IOException e) {
                throw TempFiles.failure(e);
            }
        }
        return page.clear();
    }

    private void dropOnceIdle() {
        try {
            boolean over = false;
            while (!over) {
                over = dropped.await(1, TimeUnit.MINUTES) || System.nanoTime() - lastUse > IDLE_LIMIT.toNanos();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        drop(id);
    }
}
