package io.groundswell.topology.edges;

import io.groundswell.algorithms.graph.NodeId;

/** A directed edge, as a key. */
record Link(NodeId source, NodeId target) {}
