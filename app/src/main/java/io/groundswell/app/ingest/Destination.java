package io.groundswell.app.ingest;

import java.net.URI;

/** Where events go: a cluster, its schema registry, and the name of the pipeline there, with whether it is known to be undirected. */
record Destination(String bootstrapServers, URI schemaRegistry, String name, boolean undirected) {}
