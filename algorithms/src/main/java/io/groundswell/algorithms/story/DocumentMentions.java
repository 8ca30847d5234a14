package io.groundswell.algorithms.story;

import io.groundswell.algorithms.graph.NodeId;
import java.util.List;

/** A document of the open window, with those of its subjects that one shard owns. */
public record DocumentMentions(NodeId document, TextSignature signature, List<Mention> mentions) {}
