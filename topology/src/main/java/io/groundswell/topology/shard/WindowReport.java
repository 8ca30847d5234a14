package io.groundswell.topology.shard;

import io.groundswell.algorithms.trend.Activity;
import io.groundswell.topology.lane.Tally;
import io.groundswell.topology.lane.Windows;
import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;
import java.util.List;

/**
 * What shards tell each other of a window once their values are final. Reports add up in any order.
 *
 * @param next the earliest window that the shards need afterwards
 * @param moves how many nodes changed their reach
 */
public record WindowReport(long next, Tally tally, long moves, Activity activity) {
    static WindowReport of(long next, Tally tally, List<Moves.Moved> moves) {
        Activity activity = new Activity();
        moves.forEach(moved -> activity.add(moved.move(), moved.baseline()));
        return new WindowReport(next, tally, moves.size(), activity);
    }

    public static WindowReport sum(List<PackReader> reports) {
        long next = Windows.NEVER;
        Tally tally = Tally.ZERO;
        long moves = 0;
        Activity activity = new Activity();
        for (PackReader in : reports) {
            next = Math.min(next, in.number());
            tally = tally.plus(Tally.read(in));
            moves += in.number();
            activity.merge(Activity.fromBytes(in.bytes()));
        }
        return new WindowReport(next, tally, moves, activity);
    }

    public byte[] toBytes() {
        PackWriter out = PackWriter.versioned().number(next);
        tally.write(out);
        return out.number(moves).bytes(activity.toBytes()).toBytes();
    }
}
