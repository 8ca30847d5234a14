package io.groundswell.topology.watch;

import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.store.Unavailable;
import io.groundswell.topology.time.Window;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The watched and the muted subjects, which all instances share. Safe for any thread. These keys are stored:
 *
 * <pre>
 * watched/ID, muted/ID      a {@link ListEntry}
 * delivered/ID              the time before which the webhook needs no more moves of a watched subject, in ISO 8601
 * </pre>
 */
public final class SubjectLists {
    private static final String DELIVERED = "delivered/";

    private final ListStorage storage;
    private final Queries queries;

    public SubjectLists(ListStorage storage, Queries queries) {
        this.storage = storage;
        this.queries = queries;
    }

    /** In the order of their ids. */
    public List<ListEntry> entries(ListName list) {
        String prefix = list.key("");
        return storage.under(prefix).entrySet().stream()
                .map(stored -> ListEntry.parse(stored.getKey().substring(prefix.length()), stored.getValue()))
                .sorted(Comparator.comparing(ListEntry::id))
                .toList();
    }

    /**
     * Lists a subject, which need not be in the graph yet. If it is listed already, nothing changes.
     *
     * @throws IllegalArgumentException if the list is full
     * @throws Unavailable if Kafka does not answer, or state is moving
     */
    public synchronized void add(ListName list, String id) {
        storage.refresh();
        if (storage.get(list.key(id)).isPresent()) {
            return;
        }
        if (storage.under(list.key("")).size() >= list.mostEntries()) {
            throw new IllegalArgumentException("at most " + list.mostEntries() + " subjects can be " + list.word()
                    + ": take one off the list first");
        }
        String label =
                queries.nodes().node(id).map(found -> found.node().label()).orElse(NodeKind.label(id));
        storage.put(list.key(id), new ListEntry(id, label, openSince().orElse(null)).text());
    }

    /** Takes a subject off a list. If it is not listed, nothing changes. */
    public synchronized void remove(ListName list, String id) {
        storage.refresh();
        if (storage.get(list.key(id)).isPresent()) {
            storage.remove(list.key(id));
        }
        if (list == ListName.WATCHED && storage.get(DELIVERED + id).isPresent()) {
            storage.remove(DELIVERED + id);
        }
    }

    /** Whether a result is the {@link Alert} of a muted subject, or a {@link Story} that one leads. */
    public boolean mutes(Object result) {
        if (result instanceof Story story) {
            return !story.subjects().isEmpty()
                    && isMuted(story.subjects().get(0).id());
        }
        return result instanceof Alert alert && isMuted(alert.trend().id());
    }

    /** The start of the open window. It is empty before the first event. */
    Optional<Instant> openSince() {
        Status.Totals totals = queries.status().current().totals();
        if (totals == null) {
            throw new Unavailable("The pipeline is starting, or its state is moving");
        }
        return Optional.ofNullable(totals.window()).map(Window::start);
    }

    void refresh() {
        storage.refresh();
    }

    Optional<Instant> deliveredUpTo(String id) {
        return storage.get(DELIVERED + id).map(Instant::parse);
    }

    void recordDelivery(String id, Instant upTo) {
        storage.put(DELIVERED + id, upTo.toString());
    }

    private boolean isMuted(String id) {
        return storage.get(ListName.MUTED.key(id)).isPresent();
    }
}
