package io.groundswell.topology.query;

import java.util.List;

/** Nodes that rose on the same documents, by score but with sentiments last, with those documents, the most shared first. */
public record Story(List<Trend> trends, List<Headline> documents) {}
