package io.groundswell.topology.stage.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.serdes.event.Document;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.store.Storage;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The documents of one edge-producer task, by id.
 *
 * <pre>d | id  →  format | the document, see {@link DocumentCodec}</pre>
 */
public final class DocumentStore {
    private static final int DOCUMENT = 'd';

    private final Storage storage;

    public DocumentStore(Storage storage) {
        this.storage = storage;
    }

    /** The partition of the edge-producer that keeps a document. */
    public static int partition(String id, int partitions) {
        return NodeId.of(id).shard(partitions);
    }

    public Optional<Document> find(String id) {
        return analysed(id).map(AnalysedDocument::document);
    }

    Optional<AnalysedDocument> analysed(String id) {
        return Optional.ofNullable(storage.get(key(id))).map(DocumentStore::decode);
    }

    /** The document must have a time. */
    void put(AnalysedDocument analysed) {
        Document document = analysed.document();
        ByteWriter value = ByteWriter.versioned();
        DocumentCodec.write(
                value,
                new AnalysedDocument(document, analysed.terms(), analysed.signature()),
                requireNonNull(document.time()));
        storage.put(key(document.id()), value.toBytes());
    }

    void delete(String id) {
        storage.delete(key(id));
    }

    /** Visits every document, in the order of their ids. */
    public void forEach(Consumer<AnalysedDocument> visitor) {
        storage.scan(DOCUMENT, (key, value) -> visitor.accept(decode(value)));
    }

    private static AnalysedDocument decode(byte[] value) {
        return DocumentCodec.read(ByteReader.versioned(value));
    }

    private static byte[] key(String id) {
        return Storage.key(DOCUMENT).raw(id.getBytes(UTF_8)).toBytes();
    }
}
