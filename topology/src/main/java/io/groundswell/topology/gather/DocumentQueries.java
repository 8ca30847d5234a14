package io.groundswell.topology.gather;

import java.util.List;

/** One partition of the documents. Arguments and results can cross between instances as JSON. */
public interface DocumentQueries {
    /** Those of the documents that are there, each in the JSON form of an event. */
    List<String> find(List<String> ids);
}
