package io.groundswell.topology.stage.shard.story;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.DocumentRiser;
import io.groundswell.algorithms.story.DocumentSample;
import io.groundswell.algorithms.story.EdgeRiser;
import io.groundswell.algorithms.story.Riser;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.stage.shard.trend.TrendCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A shard's best risers of a window, as it tells them to all shards. With the longest ids it stays under 900 kB.
 *
 * <pre>
 * format | (riser | documents | is a name | sample)… | (riser | new targets | successors)… | trends
 * riser:  node | label | count | expected | score
 * </pre>
 *
 * @param trends how the reach of each riser moved, in the order of the two lists
 */
record Nomination(List<DocumentRiser> ofDocuments, List<EdgeRiser> ofEdges, List<Trend> trends) {
    static Nomination read(byte[] bytes) {
        ByteReader in = ByteReader.versioned(bytes);
        List<DocumentRiser> ofDocuments = in.list(any -> new DocumentRiser(
                riser(in),
                in.integer(),
                in.flag(),
                new DocumentSample(in.list(ByteReader::ordered).stream()
                        .mapToLong(Long::longValue)
                        .toArray())));
        List<EdgeRiser> ofEdges = in.list(any -> new EdgeRiser(riser(in), tokens(in), tokens(in)));
        Stream<Riser> risers = Stream.concat(
                ofDocuments.stream().map(DocumentRiser::riser), ofEdges.stream().map(EdgeRiser::riser));
        List<Trend> trends = new ArrayList<>();
        risers.forEachOrdered(riser -> trends.add(
                TrendCodec.readFigures(in, riser.node().toString(), riser.node().type(), riser.label())));
        return new Nomination(ofDocuments, ofEdges, trends);
    }

    /** The risers that are grouped, of all those that some shards have nominated. */
    static Nomination best(List<Nomination> all) {
        Map<String, Trend> trends = new HashMap<>();
        all.forEach(nomination -> nomination.trends.forEach(trend -> trends.put(trend.id(), trend)));
        List<DocumentRiser> ofDocuments = all.stream()
                .flatMap(nomination -> nomination.ofDocuments.stream())
                .sorted(DocumentRiser.BY_SCORE)
                .limit(DocumentRiser.MOST)
                .toList();
        List<EdgeRiser> ofEdges = EdgeRiser.choose(
                all.stream().flatMap(nomination -> nomination.ofEdges.stream()).toList(), EdgeRiser::riser);
        return new Nomination(
                ofDocuments,
                ofEdges,
                Stream.concat(
                                ofDocuments.stream().map(DocumentRiser::riser),
                                ofEdges.stream().map(EdgeRiser::riser))
                        .map(riser -> requireNonNull(trends.get(riser.node().toString())))
                        .toList());
    }

    byte[] toBytes() {
        ByteWriter out = ByteWriter.versioned();
        out.list(
                ofDocuments,
                one -> write(out, one.riser())
                        .number(one.documents())
                        .flag(one.name())
                        .list(Arrays.stream(one.sample().entries()).boxed().toList(), out::ordered));
        out.list(ofEdges, one -> write(write(write(out, one.riser()), one.newTargets()), one.successors()));
        trends.forEach(trend -> TrendCodec.writeFigures(out, trend));
        return out.toBytes();
    }

    /** A label that follows from the id is left out. */
    private static ByteWriter write(ByteWriter out, Riser riser) {
        return out.node(riser.node())
                .text(riser.label().equals(NodeKind.label(riser.node().toString())) ? null : riser.label())
                .number(riser.count())
                .real(riser.expected())
                .real(riser.score());
    }

    private static Riser riser(ByteReader in) {
        NodeId node = in.node();
        String label = in.optionalText();
        return new Riser(
                node, label == null ? NodeKind.label(node.toString()) : label, in.integer(), in.real(), in.real());
    }

    private static ByteWriter write(ByteWriter out, int[] tokens) {
        return out.list(Arrays.stream(tokens).boxed().toList(), token -> out.number(token));
    }

    private static int[] tokens(ByteReader in) {
        return in.list(ByteReader::integer).stream().mapToInt(Integer::intValue).toArray();
    }
}
