package io.groundswell.topology.gather;

import io.groundswell.topology.query.Status;
import io.groundswell.topology.query.Store;
import io.groundswell.topology.shard.ShardQueries;
import io.groundswell.topology.shard.StoreName;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Finds the parts of a running pipeline. A method throws {@link Unavailable} while the part it needs is moving. */
public interface Directory {
    /** This instance's own state. */
    Status.State state();

    Optional<Status.Restore> restore();

    ShardQueries shard(int shard);

    DocumentQueries documents(int partition);

    List<Store.Partition> partitions(StoreName store);

    /** The sum of the input topics' end offsets, or empty if Kafka does not answer. */
    OptionalLong inputPosition();
}
