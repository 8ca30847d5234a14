package io.groundswell.dashboard;

import io.groundswell.topology.store.Unavailable;
import io.groundswell.topology.watch.ListStorage;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Keeps the lists in a map that a test can read. */
final class MemoryLists implements ListStorage {
    final Map<String, String> texts = new ConcurrentHashMap<>();
    volatile boolean away;

    @Override
    public Optional<String> get(String key) {
        return Optional.ofNullable(texts.get(key));
    }

    @Override
    public Map<String, String> under(String prefix) {
        return texts.entrySet().stream()
                .filter(text -> text.getKey().startsWith(prefix))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public void put(String key, String text) {
        texts.put(key, text);
    }

    @Override
    public void remove(String key) {
        texts.remove(key);
    }

    @Override
    public void refresh() {
        if (away) {
            throw new Unavailable("Kafka is away");
        }
    }
}
