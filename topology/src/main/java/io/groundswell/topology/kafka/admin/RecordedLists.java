package io.groundswell.topology.kafka.admin;

import io.groundswell.kafka.KafkaAdmin;
import io.groundswell.topology.store.Unavailable;
import io.groundswell.topology.watch.ListStorage;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;

/**
 * Keeps the lists of subjects among the {@link RecordedFacts}, where they need no topic and no right of their own. The
 * supervisor reads new facts every second, which is how an instance follows the others.
 */
public record RecordedLists(RecordedFacts facts) implements ListStorage {
    @Override
    public Optional<String> get(String key) {
        return facts.get(key);
    }

    @Override
    public Map<String, String> under(String prefix) {
        return facts.under(prefix);
    }

    @Override
    public void put(String key, String text) {
        inKafka(() -> facts.put(key, text));
    }

    @Override
    public void remove(String key) {
        inKafka(() -> facts.remove(key));
    }

    @Override
    public void refresh() {
        inKafka(facts::refresh);
    }

    private static void inKafka(Runnable call) {
        try {
            call.run();
        } catch (KafkaException e) {
            throw new Unavailable("Kafka, which keeps the lists, cannot be used: " + KafkaAdmin.reason(e), e);
        }
    }
}
