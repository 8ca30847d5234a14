package io.groundswell.dashboard;

import io.groundswell.topology.query.InstanceCalls;
import io.groundswell.topology.query.Operations;
import io.groundswell.topology.query.Queries;

/** All that the dashboard needs of a pipeline. */
public record Backend(Queries queries, Operations operations, Intake intake, InstanceCalls calls) {}
