package io.groundswell.dashboard;

import io.groundswell.dashboard.routes.Intake;
import io.groundswell.serdes.records.Remark;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.operations.Operations;
import io.groundswell.topology.query.routing.InstanceCalls;
import io.groundswell.topology.watch.SubjectLists;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.function.Consumer;

/**
 * All that the dashboard needs of a pipeline.
 *
 * @param remarks hears what had no effect in the events that were posted
 * @param meters added to {@code /metrics}
 */
public record Backend(
        Queries queries,
        Operations operations,
        SubjectLists lists,
        Intake intake,
        Consumer<Remark> remarks,
        InstanceCalls calls,
        MeterBinder meters) {}
