package io.groundswell.algorithms.neighbourhood;

import io.groundswell.algorithms.sampling.Reservoir;
import io.groundswell.algorithms.sampling.SplitMix64;
import io.groundswell.algorithms.sampling.Storable;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Degree-based reservoir sampling, with c reservoirs that share one table of degrees. Reservoir i samples the nodes
 * whose degree passes i·d/c, and keeps the next d/c edges of each sampled node. For at least one i, a share n^(-1/c) of
 * the nodes that pass that degree also reach the next multiple of d/c. A reservoir of ln(n)·n^(1/c) nodes therefore
 * holds one of them with probability 1 - 1/n.
 *
 * <p>It departs from the paper in two ways. The reservoirs grow with the nodes seen, so n need not be known. And a
 * delete removes the deleted neighbour from the witnesses. Answers then stay true, but finding one is no longer
 * guaranteed.
 */
final class ReservoirDetector implements Detector {
    private final int degree;
    private final int wanted;
    private final Reservoir[] reservoirs;
    private final Degrees degrees = new Degrees();
    private final Int2ObjectOpenHashMap<Member> members = new Int2ObjectOpenHashMap<>();
    private final IntConsumer evict = members::remove;

    private static final class Member {
        final int reservoir;
        int place;
        IntArrayList witnesses = new IntArrayList(0);

        Member(int reservoir, int place) {
            this.reservoir = reservoir;
            this.place = place;
        }
    }

    ReservoirDetector(Search search, long seed) {
        this.degree = search.degree();
        this.wanted = search.witnesses();
        this.reservoirs = IntStream.range(0, Math.min(degree, search.approximation()))
                .mapToObj(i -> new Reservoir(SplitMix64.hash(i, seed)))
                .toArray(Reservoir[]::new);
    }

    @Override
    public boolean insert(int source, int target) {
        long before = degrees.raise(source) - 1L;
        Member member = members.get(source);
        if (member == null && before < degree) {
            int reservoir = (int) ((before * reservoirs.length + degree - 1) / degree);
            if ((long) reservoir * degree / reservoirs.length == before) {
                member = offer(source, reservoir);
            }
        }
        if (member == null) {
            return false;
        }
        if (member.witnesses.size() < wanted) {
            member.witnesses.add(target);
        }
        return member.witnesses.size() == wanted;
    }

    @Override
    public void delete(int source, int target) {
        int left = degrees.lower(source);
        Member member = members.get(source);
        if (member != null && left == 0) {
            release(source, member);
        } else if (member != null) {
            member.witnesses.removeIf(witness -> witness == target);
        }
    }

    @Override
    public int @Nullable [] witnesses(int node) {
        Member member = members.get(node);
        if (member == null || member.witnesses.size() < wanted) {
            return null;
        }
        member.witnesses = IntArrayList.toList(member.witnesses.intStream().distinct());
        if (member.witnesses.size() < wanted) {
            return null;
        }
        release(node, member);
        return member.witnesses.toIntArray();
    }

    @Override
    public int prefetch(int source) {
        return degrees.of(source);
    }

    @Override
    public long bytes() {
        return degrees.bytes()
                + members.values().stream()
                        .mapToLong(member -> 84 + 4L * member.witnesses.elements().length)
                        .sum();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        degrees.write(out);
        for (Reservoir reservoir : reservoirs) {
            reservoir.write(out);
            for (int node : reservoir.members()) {
                Storable.writeInts(
                        out,
                        members.get(node).witnesses.elements(),
                        members.get(node).witnesses.size());
            }
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        degrees.read(in);
        for (int reservoir = 0; reservoir < reservoirs.length; reservoir++) {
            reservoirs[reservoir].read(in);
            int[] nodes = reservoirs[reservoir].members();
            for (int place = 0; place < nodes.length; place++) {
                Member member = new Member(reservoir, place);
                member.witnesses = IntArrayList.wrap(Storable.readInts(in));
                members.put(nodes[place], member);
            }
        }
    }

    private @Nullable Member offer(int node, int reservoir) {
        // Counting at least 1,000 nodes keeps the chance of failure under 1/1,000 on small graphs too.
        double nodes = Math.max(1000, degrees.sources());
        int size = (int) Math.ceil(StrictMath.log(nodes) * StrictMath.pow(nodes, 1.0 / reservoirs.length));
        int place = reservoirs[reservoir].offer(node, size, evict);
        if (place == Reservoir.REFUSED) {
            return null;
        }
        Member member = new Member(reservoir, place);
        members.put(node, member);
        return member;
    }

    private void release(int node, Member member) {
        members.get(reservoirs[member.reservoir].remove(member.place)).place = member.place;
        members.remove(node);
    }
}
