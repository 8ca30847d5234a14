package io.groundswell.topology.edges;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;
import io.groundswell.topology.pack.Storage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A document with its time, in packs and in storage.
 *
 * <pre>id | deleted | time in ms | title | url | location | source | authors | concepts | entities</pre>
 */
public final class DocumentCodec {
    /** A sentiment's code is its place here, plus one. */
    private static final List<Sentiment> SENTIMENTS =
            List.of(Sentiment.POSITIVE, Sentiment.NEUTRAL, Sentiment.NEGATIVE);

    private DocumentCodec() {}

    static void write(PackWriter out, Document document, Instant time) {
        out.text(document.id()).flag(document.op() == Op.DELETE).number(time.toEpochMilli());
        out.text(document.title())
                .text(document.url())
                .text(document.location())
                .text(document.source());
        for (List<String> names : List.of(document.authors(), document.concepts())) {
            out.number(names.size());
            names.forEach(out::text);
        }
        out.number(document.entities().size());
        for (Entity entity : document.entities()) {
            out.text(entity.name()).tag(entity.sentiment() == null ? 0 : SENTIMENTS.indexOf(entity.sentiment()) + 1);
        }
    }

    static Document read(PackReader in) {
        return new Document(
                in.text(),
                in.flag() ? Op.DELETE : Op.INSERT,
                Instant.ofEpochMilli(in.number()),
                in.optionalText(),
                in.optionalText(),
                in.optionalText(),
                in.optionalText(),
                list(in, PackReader::text),
                list(in, PackReader::text),
                list(in, DocumentCodec::entity));
    }

    /** The partition of the edge-producer that keeps a document. */
    public static int partition(String id, int partitions) {
        return NodeId.of(id).shard(partitions);
    }

    /** The document that the edge-producer keeps under an id. */
    static Optional<Document> load(Storage documents, String id) {
        return stored(documents.get(key(id)));
    }

    /** The document in a stored value, if there is one. */
    public static Optional<Document> stored(byte @Nullable [] value) {
        return Optional.ofNullable(value).map(bytes -> read(PackReader.versioned(bytes)));
    }

    public static byte[] key(String id) {
        return Storage.key(EdgeProducer.DOCUMENT).raw(id.getBytes(UTF_8)).toBytes();
    }

    private static Entity entity(PackReader in) {
        String name = in.text();
        int code = in.tag();
        return new Entity(name, code == 0 ? null : SENTIMENTS.get(code - 1));
    }

    private static <T> List<T> list(PackReader in, Function<PackReader, T> item) {
        List<T> items = new ArrayList<>();
        for (int left = in.integer(); left > 0; left--) {
            items.add(item.apply(in));
        }
        return items;
    }
}
