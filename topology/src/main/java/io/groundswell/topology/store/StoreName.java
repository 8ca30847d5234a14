package io.groundswell.topology.store;

import java.util.Arrays;
import java.util.Optional;

/** The state stores. A logged one has a changelog topic, {@code <name>-<id>-changelog}. */
public enum StoreName {
    FETCH_OUTBOX(
            "fetch-outbox",
            true,
            "Messages that fetch has not sent yet, its watermarks, and its notes on recent input. It has no keys to look up."),
    DOCUMENTS("documents", true, "Each document by its id, and documents that wait for their window."),
    EDGE_OUTBOX("edge-outbox", true, "Messages that the edge-producer has not sent yet. It has no keys to look up."),
    GRAPH("graph", true, "Edges, mirrors and trend baselines by node id, and edges that wait for their window."),
    TRENDS(
            "trends",
            true,
            "The trends, alerts, stories and history of closed windows, by node id. Also the open window's mentions, and each subject's past."),
    SAMPLERS("samplers", true, "Neighbourhood samplers and their witnesses, by node id."),
    SUMMARY_LOG(
            "summary-log",
            true,
            "A checkpoint of the summaries, the edges since, and the matching. It has no keys to look up."),
    SUMMARIES("summaries", false, "The summaries of the whole graph, by node id. Derived from the summary log."),
    SUBJECT_INDEX("subject-index", false, "Which documents name each subject, by node id. Derived from the documents."),
    COUNTERS("counters", false, "Each node's counter at every hop, by node id. Derived from the graph."),
    VERTEX_COVER(
            "vertex-cover",
            false,
            "A maximal matching, whose nodes touch every edge, by node id. Derived from the graph.");

    private final String id;
    private final boolean logged;
    private final String description;

    StoreName(String id, boolean logged, String description) {
        this.id = id;
        this.logged = logged;
        this.description = description;
    }

    public static Optional<StoreName> of(String id) {
        return Arrays.stream(values()).filter(store -> store.id.equals(id)).findAny();
    }

    public String id() {
        return id;
    }

    public boolean isLogged() {
        return logged;
    }

    public String description() {
        return description;
    }
}
