package io.groundswell.benchmarks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.webgraph.ImmutableGraph;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A seeded graph in the shape of a web crawl such as it-2004, with about 28 edges a node. No edge is stored: a node's
 * successors are computed from the seed whenever they are asked for. One instance serves one thread.
 *
 * <p>Nodes are pages, numbered host by host as if sorted by URL. The sizes of hosts follow a power law. A host is cut
 * into <em>sections</em> of consecutive pages, and each section has a <em>menu</em> of links. A page copies most of its
 * section's menu, and adds links of its own. The lengths of both lists follow power laws. A <em>far</em> link goes to
 * any host, chosen by a power law of popularity. All other links stay within the host.
 */
final class GeneratedCrawl extends ImmutableGraph {
    /** The constants below give a mean degree a little above this. */
    private static final int DEGREE = 28;

    private static final int LARGEST_HOST = 10_000;
    private static final int LONGEST_LIST = 5_000;
    private static final int SECTION = 32;
    private static final double SINK_SHARE = 0.12;
    private static final double COPIED_SHARE = 0.9;
    private static final double FAR_SHARE_OF_MENU = 0.08;
    private static final double FAR_SHARE_OF_OWN = 0.1;

    /** A prime. Multiplying by it scatters the popular hosts over the graph. */
    private static final long SCATTER = 2_147_483_647;

    private final long seed;

    /** The first page of each host, and then the number of pages. */
    private final int[] hostStarts;

    /** The host of the section below, as its first page and the page after its last. */
    private int hostStart;

    private int hostEnd;

    /** The first page of the section whose menu was computed last. */
    private int section = -1;

    private final IntArrayList menu = new IntArrayList();
    private final IntArrayList own = new IntArrayList();

    /** The page whose links were computed last. */
    private int page = -1;

    private final int[] links = new int[2 * LONGEST_LIST + 1];
    private int degree;

    private GeneratedCrawl(long seed, int[] hostStarts) {
        this.seed = seed;
        this.hostStarts = hostStarts;
    }

    /** A graph with about so many edges. */
    static GeneratedCrawl withEdges(long edges, long seed) {
        int pages = Math.toIntExact(edges / DEGREE);
        SplittableRandom random = new SplittableRandom(seed);
        IntArrayList hostStarts = new IntArrayList();
        for (int start = 0; start < pages; start += powerLaw(random, 8, 0.65, LARGEST_HOST)) {
            hostStarts.add(start);
        }
        hostStarts.add(pages);
        return new GeneratedCrawl(random.nextLong(), hostStarts.toIntArray());
    }

    @Override
    public int numNodes() {
        return hostStarts[hostStarts.length - 1];
    }

    @Override
    public boolean randomAccess() {
        return true;
    }

    @Override
    public GeneratedCrawl copy() {
        return new GeneratedCrawl(seed, hostStarts);
    }

    @Override
    public int outdegree(int node) {
        moveTo(node);
        return degree;
    }

    /** The node's successors in rising order, each once. The node itself is not among them. */
    @Override
    public int[] successorArray(int node) {
        moveTo(node);
        return Arrays.copyOf(links, degree);
    }

    /** Draws a target for one more link of a page, in the way that the page's own links are drawn. */
    int newTarget(int node, SplittableRandom random) {
        moveTo(node);
        return ownLink(random);
    }

    private void moveTo(int node) {
        if (node == page) {
            return;
        }
        page = node;
        if (node < hostStart || node >= hostEnd) {
            int found = Arrays.binarySearch(hostStarts, node);
            int host = found >= 0 ? found : -found - 2;
            hostStart = hostStarts[host];
            hostEnd = hostStarts[host + 1];
        }
        int first = node - (node - hostStart) % SECTION;
        if (first != section) {
            section = first;
            drawMenu(new SplittableRandom(seed - 1 - section));
        }
        degree = 0;
        SplittableRandom random = new SplittableRandom(seed + node);
        if (node == hostStart || random.nextDouble() >= SINK_SHARE) {
            drawLinks(random);
        }
    }

    /** A menu favours the first pages of its host, and often lists a few consecutive pages. */
    private void drawMenu(SplittableRandom random) {
        menu.clear();
        int pages = hostEnd - hostStart;
        for (int length = powerLaw(random, 13, 1.5, Math.min(pages, LONGEST_LIST)); menu.size() < length; ) {
            int first = hostStart + (int) (pages * Math.pow(random.nextDouble(), 3));
            for (int i = 0, count = 1 + random.nextInt(6); i < count && menu.size() < length; i++) {
                menu.add(random.nextDouble() < FAR_SHARE_OF_MENU ? farLink(random) : withinHost(first + i));
            }
        }
        Arrays.sort(menu.elements(), 0, menu.size());
    }

    /** Merges the page's own links with those that it copies from the menu. */
    private void drawLinks(SplittableRandom random) {
        own.clear();
        own.add(withinHost(page + 1));
        for (int left = powerLaw(random, 2, 1.5, LONGEST_LIST) - 2; left > 0; left--) {
            own.add(ownLink(random));
        }
        Arrays.sort(own.elements(), 0, own.size());
        int next = 0;
        for (int i = 0; i < menu.size(); i++) {
            for (; next < own.size() && own.getInt(next) < menu.getInt(i); next++) {
                append(own.getInt(next));
            }
            if (random.nextDouble() < COPIED_SHARE) {
                append(menu.getInt(i));
            }
        }
        for (; next < own.size(); next++) {
            append(own.getInt(next));
        }
    }

    private void append(int target) {
        if (target != page && (degree == 0 || links[degree - 1] != target)) {
            links[degree++] = target;
        }
    }

    /** Within the host, each doubling of the distance from the page is about as likely as the one before. */
    private int ownLink(SplittableRandom random) {
        if (random.nextDouble() < FAR_SHARE_OF_OWN) {
            return farLink(random);
        }
        int distance = 1 + random.nextInt(2 << random.nextInt(12));
        return withinHost(random.nextBoolean() ? page + distance : page - distance);
    }

    /** Half of the far links go to a host's first page, and the others to any of its pages. */
    private int farLink(SplittableRandom random) {
        int hosts = hostStarts.length - 1;
        double uniform = random.nextDouble();
        long rank = (long) (hosts * uniform * uniform * uniform);
        int host = (int) (rank * SCATTER % hosts);
        return random.nextBoolean() ? hostStarts[host] : random.nextInt(hostStarts[host], hostStarts[host + 1]);
    }

    private int withinHost(int node) {
        return hostStart + Math.floorMod(node - hostStart, hostEnd - hostStart);
    }

    /** Draws from a Pareto distribution, cut off at {@code most}. */
    private static int powerLaw(SplittableRandom random, double least, double exponent, int most) {
        return (int) Math.min(most, least * Math.pow(1 - random.nextDouble(), -1 / exponent));
    }
}
