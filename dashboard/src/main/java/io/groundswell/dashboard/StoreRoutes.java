package io.groundswell.dashboard;

import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.Store;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A look into the state stores. */
final class StoreRoutes {
    record EntryBody(String store, String key, Map<String, Object> value) {}

    private final Queries queries;

    StoreRoutes(Queries queries) {
        this.queries = queries;
    }

    void list(Context context) {
        Json.answer(context, Map.of("stores", queries.stores()));
    }

    /** One entry, or without a key the store's own description. */
    void entry(Context context) {
        Store store = find(context.pathParam("name"));
        String key = new Parameters(context).text("key");
        if (key == null) {
            Json.answer(context, store);
            return;
        }
        Map<String, Object> value = queries.storeEntry(store.name(), key)
                .orElseThrow(() -> Refusal.notFound("the store " + store.name() + " has no key " + Refusal.quote(key)));
        Json.answer(context, new EntryBody(store.name(), key, value));
    }

    private Store find(String name) {
        List<Store> stores = queries.stores();
        for (Store store : stores) {
            if (store.name().equals(name)) {
                return store;
            }
        }
        String known = stores.stream().map(Store::name).collect(Collectors.joining(", "));
        throw Refusal.notFound("there is no store " + Refusal.quote(name) + "; the stores are " + known);
    }

    void shards(Context context) {
        Json.answer(context, Map.of("shards", queries.shards()));
    }
}
