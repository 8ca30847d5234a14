package io.groundswell.algorithms.story;

import io.groundswell.algorithms.graph.NodeId;
import org.jspecify.annotations.Nullable;

/**
 * How a document names a subject.
 *
 * @param label a term as this document writes it. It is null for a tag, whose id says how it is written.
 * @param cased whether the label's letter case tells something, which it does not in Title Case or at the start of a sentence
 * @param prominent whether it is a tag, or a term of the title
 */
public record Mention(NodeId subject, @Nullable String label, boolean cased, boolean prominent) {}
