package io.groundswell.dashboard.routes;

import io.groundswell.dashboard.http.HttpError;
import io.groundswell.dashboard.http.Json;
import io.groundswell.dashboard.http.QueryParameters;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.event.Names;
import io.groundswell.topology.watch.ListName;
import io.groundswell.topology.watch.SubjectLists;
import io.groundswell.topology.watch.WatchedMoves;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/** The watched and the muted subjects, and the moves of the watched ones. */
public record ListRoutes(SubjectLists lists, WatchedMoves moves) implements Routes {
    private static final int DEFAULT_MOVES = 20;

    /** Each move needs a walk through the graph for its headlines. */
    private static final int MOST_MOVES = 100;

    record ListedSubject(String id, String label) {}

    record ListsBody(List<ListedSubject> watched, List<ListedSubject> muted) {
        static ListsBody of(SubjectLists lists) {
            Function<ListName, List<ListedSubject>> subjects = list -> lists.entries(list).stream()
                    .map(entry -> new ListedSubject(entry.id(), entry.label()))
                    .toList();
            return new ListsBody(subjects.apply(ListName.WATCHED), subjects.apply(ListName.MUTED));
        }
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/lists", context -> Json.answer(context, ListsBody.of(lists)));
        routes.get(API + "/watched/moves", this::recentMoves);
        for (ListName list : ListName.values()) {
            String path = API + "/" + Json.word(list);
            routes.put(path, context -> change(context, id -> lists.add(list, id)));
            routes.delete(path, context -> change(context, id -> lists.remove(list, id)));
        }
    }

    private void change(Context context, Consumer<String> change) {
        var given = new QueryParameters(context);
        String id = Names.normalise(given.required("id", "concept:Energy"));
        if (id.isEmpty() || given.all("id").size() > 1) {
            throw HttpError.badRequest("give one id, as in ?id=concept:Energy");
        }
        // A subject's id is a name with its type in front.
        if (id.length() > 2 * Limits.NAME_LENGTH) {
            throw HttpError.badRequest("the id has " + id.length() + " characters, which is more than any node's");
        }
        change.accept(id);
        Json.answer(context, ListsBody.of(lists));
    }

    private void recentMoves(Context context) {
        int limit = Objects.requireNonNullElse(new QueryParameters(context).count("limit", MOST_MOVES), DEFAULT_MOVES);
        Json.answer(context, Map.of("moves", moves.recent(limit)));
    }
}
