package io.groundswell.app.analyze;

import io.groundswell.algorithms.graph.EdgeSequence;
import io.groundswell.algorithms.graph.LiveNodes;
import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.serdes.spill.FileRangeStream;
import io.groundswell.serdes.spill.TempFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A graph's distinct edges in a temporary file, at 8 bytes each, for the methods that read them several times. */
final class SpooledEdges implements EdgeSequence, AutoCloseable {
    private static final int BLOCK_BYTES = 1 << 16;
    private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(15);

    final LiveNodes ids = new LiveNodes(false);
    final boolean bothWays;
    private final FileChannel file;
    private final AtomicLong passes = new AtomicLong();
    private volatile long lastProgress;

    /**
     * @param bothWays whether each edge is also listed in reverse
     * @param edges hands every edge to the sink that it is given
     */
    SpooledEdges(boolean bothWays, Consumer<BiConsumer<NodeId, NodeId>> edges) {
        this.bothWays = bothWays;
        try {
            file = TempFiles.create();
        } catch (IOException e) {
            throw TempFiles.failure(e);
        }
        ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).order(ByteOrder.nativeOrder());
        try {
            edges.accept((source, target) -> {
                int from = ids.enter(source);
                int to = ids.enter(target);
                block.putInt(from).putInt(to);
                if (bothWays) {
                    block.putInt(to).putInt(from);
                }
                if (!block.hasRemaining()) {
                    write(block);
                }
            });
            write(block);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        lastProgress = System.nanoTime();
    }

    @Override
    public int nodes() {
        return ids.size();
    }

    /** An undirected edge counts once. */
    long edges() {
        return ids.edges();
    }

    long passes() {
        return passes.get();
    }

    @Override
    public NodeId id(int node) {
        return ids.id(node);
    }

    String name(int node) {
        return id(node).toString();
    }

    @Override
    public void forEachBlock(BlockSink sink) {
        countPass();
        byte[] block = new byte[BLOCK_BYTES];
        int[] ends = new int[BLOCK_BYTES / Integer.BYTES];
        try (InputStream in = new FileRangeStream(file, 0, file.size())) {
            for (int read; (read = in.readNBytes(block, 0, BLOCK_BYTES)) > 0; ) {
                ByteBuffer.wrap(block)
                        .order(ByteOrder.nativeOrder())
                        .asIntBuffer()
                        .get(ends, 0, read / Integer.BYTES);
                sink.accept(ends, read / Integer.BYTES);
            }
        } catch (IOException e) {
            throw TempFiles.failure(e);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw TempFiles.failure(e);
        }
    }

    private void countPass() {
        long pass = passes.incrementAndGet();
        if (System.nanoTime() - lastProgress > PROGRESS_NANOS) {
            lastProgress = System.nanoTime();
            System.err.printf(Locale.ROOT, "Pass %,d over the edges%n", pass);
        }
    }

    private void write(ByteBuffer block) {
        try {
            for (block.flip(); block.hasRemaining(); ) {
                file.write(block);
            }
            block.clear();
        } catch (IOException e) {
            throw TempFiles.failure(e);
        }
    }
}
