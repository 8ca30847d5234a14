package io.groundswell.benchmarks;

import io.groundswell.algorithms.graph.NodeId;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Draws updates to a generated crawl, and knows the graph that they leave. It shares no structure with the engine. */
final class UpdatedCrawl {
    /** One insert in this many leads to a new page, which keeps the mean degree as it is. */
    private static final int INSERTS_PER_NEW_PAGE = 28;

    private final GeneratedCrawl crawl;
    private final SplittableRandom random;

    /** The successors of the pages that an update has changed. */
    private final Map<Integer, int[]> changed = new HashMap<>();

    private int pages;

    UpdatedCrawl(GeneratedCrawl crawl, SplittableRandom random) {
        this.crawl = crawl;
        this.random = random;
        this.pages = crawl.numNodes();
    }

    /** Gives random pages a link that they do not have. Returns source, target, source, target and so on. */
    List<NodeId> insert(int count) {
        return insert(count, INSERTS_PER_NEW_PAGE);
    }

    /** Gives random pages a link to a new page. Returns the edges as {@link #insert(int)} does. */
    List<NodeId> addPages(int count) {
        return insert(count, 1);
    }

    private List<NodeId> insert(int count, int insertsPerNewPage) {
        List<NodeId> ends = new ArrayList<>();
        while (ends.size() < 2 * count) {
            int source = random.nextInt(crawl.numNodes());
            int target = random.nextInt(insertsPerNewPage) == 0 ? pages++ : crawl.newTarget(source, random);
            IntArrayList links = new IntArrayList(successors(source));
            if (target != source && !links.contains(target)) {
                links.add(target);
                changed.put(source, links.toIntArray());
                ends.addAll(List.of(CrawlEdges.idOf(source), CrawlEdges.idOf(target)));
            }
        }
        return ends;
    }

    /** Takes a random link from random pages. Returns the edges as {@link #insert(int)} does. */
    List<NodeId> delete(int count) {
        List<NodeId> ends = new ArrayList<>();
        while (ends.size() < 2 * count) {
            int source = random.nextInt(crawl.numNodes());
            IntArrayList links = new IntArrayList(successors(source));
            if (!links.isEmpty()) {
                int target = links.removeInt(random.nextInt(links.size()));
                changed.put(source, links.toIntArray());
                ends.addAll(List.of(CrawlEdges.idOf(source), CrawlEdges.idOf(target)));
            }
        }
        return ends;
    }

    /** The nodes within 1 hop of a node, within 2 hops and so on, by breadth-first search. */
    List<List<NodeId>> balls(NodeId id, int hops) {
        IntArrayList found = IntArrayList.of(Integer.parseInt(id.toString()));
        IntOpenHashSet seen = new IntOpenHashSet(found);
        List<List<NodeId>> balls = new ArrayList<>();
        int next = 0;
        for (int hop = 1; hop <= hops; hop++) {
            for (int end = found.size(); next < end; next++) {
                for (int successor : successors(found.getInt(next))) {
                    if (seen.add(successor)) {
                        found.add(successor);
                    }
                }
            }
            balls.add(found.intStream().mapToObj(CrawlEdges::idOf).toList());
        }
        return balls;
    }

    private int[] successors(int node) {
        int[] links = changed.get(node);
        if (links != null) {
            return links;
        }
        return node < crawl.numNodes() ? crawl.successorArray(node) : new int[0];
    }
}
