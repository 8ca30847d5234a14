package io.groundswell.dashboard.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.dashboard.http.Json;
import io.groundswell.dashboard.http.StoryAlert;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.operations.Operations;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.store.Unavailable;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.watch.MoveAnnouncer;
import io.groundswell.topology.watch.SubjectLists;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Server-sent events: {@code alert} and {@code story} unless muted, {@code detection}, {@code window} as one closes,
 * {@code watched} as a watched subject moves, and {@code status} and {@code lists} when those change. Each client has a
 * queue of its own, and one that falls too far behind is dropped.
 */
public final class EventStream implements AutoCloseable, Routes {
    private static final Logger LOG = LoggerFactory.getLogger(EventStream.class);
    /** Each holds one of the server's threads. */
    private static final int MOST_CLIENTS = 100;

    private static final int QUEUE = 10_000;
    private static final int KEEP_ALIVE_SECONDS = 10;

    private final Queries queries;
    private final Set<BlockingQueue<String>> clients = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService watcher =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "groundswell-event-stream"));
    private final AutoCloseable listening;
    private final SubjectLists lists;
    private final MoveAnnouncer announcer;
    private ListRoutes.ListsBody lastLists;

    private @Nullable Status lastStatus;
    private @Nullable Instant openSince;

    public EventStream(Queries queries, Operations operations, SubjectLists lists) {
        this.queries = queries;
        this.lists = lists;
        this.lastLists = new ListRoutes.ListsBody(List.of(), List.of());
        this.announcer = MoveAnnouncer.fromNow(lists, queries, move -> publish("watched", move));
        this.listening = operations.listen(result -> {
            if (lists.mutes(result)) {
                return;
            }
            if (result instanceof Alert alert) {
                publish("alert", new TrendRoutes.AlertBody(alert.trend(), alert.window()));
            } else if (result instanceof Story story) {
                publish("story", new StoryAlert(story));
            } else {
                publish("detection", result);
            }
        });
        var unused = watcher.scheduleWithFixedDelay(this::watch, 0, 500, TimeUnit.MILLISECONDS);
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/events", this::serve);
    }

    private void serve(Context context) {
        if (clients.size() >= MOST_CLIENTS) {
            throw new Unavailable("this instance already streams to " + MOST_CLIENTS + " clients");
        }
        BlockingQueue<String> queue = new LinkedBlockingQueue<>(QUEUE);
        clients.add(queue);
        context.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
        try {
            OutputStream out = context.res().getOutputStream();
            for (String next = "retry: 2000\n\n";
                    clients.contains(queue);
                    next = queue.poll(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)) {
                out.write(Objects.requireNonNullElse(next, ":\n\n").getBytes(UTF_8));
                out.flush();
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("A client of the event stream has gone", e);
        } finally {
            clients.remove(queue);
        }
    }

    @Override
    public void close() {
        watcher.shutdownNow();
        List<BlockingQueue<String>> waiting = List.copyOf(clients);
        clients.clear();
        waiting.forEach(queue -> queue.offer(""));
        try {
            listening.close();
        } catch (Exception e) {
            LOG.debug("The reader of results did not close", e);
        }
    }

    private void watch() {
        try {
            Status status = queries.status().current();
            if (!status.equals(lastStatus)) {
                lastStatus = status;
                publish("status", Map.of("state", status.state(), "settled", status.settled()));
                announceClosedWindows(status);
            }
            announceChangedLists();
            announcer.poll(status, System.nanoTime());
        } catch (RuntimeException e) {
            lastStatus = null;
            LOG.debug("The status could not be had", e);
        }
    }

    private void announceChangedLists() {
        ListRoutes.ListsBody current = ListRoutes.ListsBody.of(lists);
        if (!current.equals(lastLists)) {
            lastLists = current;
            publish("lists", current);
        }
    }

    private void announceClosedWindows(Status status) {
        Window open = status.totals() == null ? null : status.totals().window();
        Instant since = openSince;
        if (open != null && since != null && open.start().isAfter(since)) {
            queries.trends().windows().stream()
                    .filter(summary -> !summary.window().start().isBefore(since)
                            && summary.window().start().isBefore(open.start()))
                    .forEach(summary -> publish("window", summary));
        }
        openSince = open != null ? open.start() : since != null || status.totals() == null ? since : Instant.MIN;
    }

    private void publish(String name, Object body) {
        String event = "event: " + name + "\ndata: " + new String(Json.bytes(body), UTF_8) + "\n\n";
        clients.removeIf(queue -> !queue.offer(event));
    }
}
