package io.groundswell.benchmarks;

import io.groundswell.algorithms.graph.EdgeSequence;
import io.groundswell.algorithms.graph.NodeId;

/** Streams a generated crawl into the engine. A node's id is its number, as in a BVGraph file. */
final class CrawlEdges implements EdgeSequence {
    private static final int BLOCK = 1 << 14;

    private final GeneratedCrawl crawl;

    CrawlEdges(GeneratedCrawl crawl) {
        this.crawl = crawl;
    }

    static NodeId idOf(int node) {
        return NodeId.of(Integer.toString(node));
    }

    @Override
    public int nodes() {
        return crawl.numNodes();
    }

    @Override
    public NodeId id(int node) {
        return idOf(node);
    }

    @Override
    public void forEachBlock(BlockSink sink) {
        GeneratedCrawl reader = crawl.copy();
        int[] ends = new int[BLOCK];
        int length = 0;
        for (int source = 0; source < nodes(); source++) {
            for (int target : reader.successorArray(source)) {
                ends[length++] = source;
                ends[length++] = target;
                if (length == BLOCK) {
                    sink.accept(ends, length);
                    length = 0;
                }
            }
        }
        sink.accept(ends, length);
    }
}
