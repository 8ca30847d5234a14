package io.groundswell.topology.gather;

import io.groundswell.topology.query.Status;
import io.groundswell.topology.query.Store;
import io.groundswell.topology.shard.ShardQueries;
import io.groundswell.topology.shard.StoreName;
import io.groundswell.topology.whole.SummaryQueries;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Finds the parts of a running pipeline. A method throws {@link Unavailable} while the part it needs is moving. */
public interface Directory {
    /** This instance's own state. */
    Status.State state();

    Optional<Status.Restore> restore();

    /** One partition of a part, on this instance or on another. */
    <T> T find(Part<T> part, int partition);

    default ShardQueries shard(int shard) {
        return find(Part.SHARD, shard);
    }

    default DocumentQueries documents(int partition) {
        return find(Part.DOCUMENTS, partition);
    }

    default SummaryQueries summaries() {
        return find(Part.SUMMARIES, 0);
    }

    List<Store.Partition> partitions(StoreName store);

    /** The sum of the input topics' end offsets, or empty if Kafka does not answer. */
    OptionalLong inputPosition();

    /** The same as last seen, which costs no call to Kafka. */
    long knownInputPosition();
}
