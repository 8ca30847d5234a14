package io.groundswell.topology.query.routing;

import io.groundswell.topology.stage.documents.DocumentStore;
import io.groundswell.topology.stage.documents.index.IndexView;
import io.groundswell.topology.stage.documents.index.SubjectIndex;
import io.groundswell.topology.stage.fetch.InputNotes;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.summaries.Summaries;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.store.StoreName;

/**
 * A question for one partition of one stage. Implement one of the nested kinds with a record in a package under {@code query}. The
 * record and its result must be writable as JSON, since the partition may be on another instance.
 *
 * @param <R> the result
 */
public sealed interface PartitionQuery<R> {
    /** A store of the stage, by which its partitions are found. */
    StoreName store();

    /** Runs the query on a logged store's {@link Storage}, or on the object that a derived store offers to queries. */
    R runOn(Object state);

    /** A question for a shard. */
    non-sealed interface OfShard<R> extends PartitionQuery<R> {
        R run(ShardReader shard);

        @Override
        default StoreName store() {
            return StoreName.COUNTERS;
        }

        @Override
        default R runOn(Object state) {
            return run((ShardReader) state);
        }
    }

    /** A question for the documents of an edge-producer task. */
    non-sealed interface OfDocuments<R> extends PartitionQuery<R> {
        R run(DocumentStore documents);

        @Override
        default StoreName store() {
            return StoreName.DOCUMENTS;
        }

        @Override
        default R runOn(Object state) {
            return run(new DocumentStore((Storage) state));
        }
    }

    /** A question for the bytes of a logged store that has a partition for each shard. */
    non-sealed interface OfStorage<R> extends PartitionQuery<R> {
        R run(Storage storage);

        @Override
        default R runOn(Object state) {
            return run((Storage) state);
        }
    }

    /** A question for the index of an edge-producer task. It takes no lock, and sees the index at one moment. */
    non-sealed interface OfIndex<R> extends PartitionQuery<R> {
        R run(IndexView index);

        @Override
        default StoreName store() {
            return StoreName.SUBJECT_INDEX;
        }

        @Override
        default R runOn(Object state) {
            return run(((SubjectIndex) state).view());
        }
    }

    /** A question for a fetch task, of which there is one for each input partition. */
    non-sealed interface OfFetch<R> extends PartitionQuery<R> {
        R run(InputNotes notes);

        @Override
        default StoreName store() {
            return StoreName.FETCH_OUTBOX;
        }

        @Override
        default R runOn(Object state) {
            return run(new InputNotes((Storage) state));
        }
    }

    /** A question for the summaries stage, which has one partition. */
    non-sealed interface OfSummaries<R> extends PartitionQuery<R> {
        R run(Summaries summaries);

        @Override
        default StoreName store() {
            return StoreName.SUMMARIES;
        }

        @Override
        default R runOn(Object state) {
            return run((Summaries) state);
        }
    }
}
