package io.groundswell.topology.stage.shard.story;

import io.groundswell.algorithms.story.AlertThreshold;
import io.groundswell.algorithms.story.MentionScorer;
import io.groundswell.algorithms.story.RunningStories;
import io.groundswell.algorithms.story.RunningStory;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;

/**
 * What every shard remembers alike of earlier windows.
 *
 * <pre>
 * format | learnt | past mentions | last mentions | (first | founder | last | subjects | peak)… | (scores of a window)…
 * </pre>
 */
record SharedPast(MentionScorer scorer, RunningStories running) {
    static final SharedPast NONE = new SharedPast(MentionScorer.FRESH, RunningStories.NONE);

    static SharedPast read(byte[] bytes) {
        ByteReader in = ByteReader.versioned(bytes);
        return new SharedPast(
                new MentionScorer(in.number(), in.real(), in.real()),
                new RunningStories(
                        in.list(any -> new RunningStory(
                                in.number(), in.ordered(), in.number(), in.list(ByteReader::ordered), in.real())),
                        new AlertThreshold(in.list(any -> in.list(ByteReader::real)))));
    }

    byte[] toBytes() {
        ByteWriter out = ByteWriter.versioned()
                .number(scorer.learnt())
                .real(scorer.past())
                .real(scorer.last());
        out.list(
                running.stories(),
                story -> out.number(story.first())
                        .ordered(story.founder())
                        .number(story.last())
                        .list(story.subjects(), out::ordered)
                        .real(story.peak()));
        return out.list(running.threshold().recent(), scores -> out.list(scores, out::real))
                .toBytes();
    }
}
