package io.groundswell.topology.stage.shard.trend;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Trend;
import java.util.ArrayList;
import java.util.List;

/**
 * Trends as bytes.
 *
 * <pre>
 * a list:   format | (id | figures)…
 * figures:  before | after | expected | score | alert
 * </pre>
 */
public final class TrendCodec {
    private TrendCodec() {}

    /** Writes a trend without its node, for a caller that stores the node elsewhere. */
    public static void writeFigures(ByteWriter out, Trend trend) {
        out.number(trend.before())
                .number(trend.after())
                .real(trend.expected())
                .real(trend.score())
                .flag(trend.alert());
    }

    public static Trend readFigures(ByteReader in, String id, String type, String label) {
        return new Trend(id, type, label, in.number(), in.number(), in.real(), in.real(), in.flag());
    }

    static byte[] write(List<Trend> trends) {
        ByteWriter out = ByteWriter.versioned();
        trends.forEach(trend -> writeFigures(out.text(trend.id()), trend));
        return out.toBytes();
    }

    static List<Trend> read(ByteReader in) {
        List<Trend> trends = new ArrayList<>();
        while (in.hasMore()) {
            NodeId node = in.node();
            String id = node.toString();
            trends.add(readFigures(in, id, node.type(), NodeKind.label(id)));
        }
        return trends;
    }
}
