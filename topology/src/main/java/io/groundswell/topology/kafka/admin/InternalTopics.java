package io.groundswell.topology.kafka.admin;

import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.store.StoreName;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The topics that only the pipeline reads and writes, for one generation of its state. The first generation has the names
 * that the first release gave.
 */
public record InternalTopics(String name, int generation) {

    public static InternalTopics of(Settings settings) {
        return new InternalTopics(settings.name(), settings.revision().generation());
    }

    /** The topic of the recorded settings, which all generations share. */
    public static String settings(String name) {
        return name + ".internal.settings";
    }

    /** The generation whose ticks a topic carries, if it is a topic of ticks of this pipeline. */
    static OptionalInt generationOfTicks(String name, String topic) {
        Matcher match = Pattern.compile(Pattern.quote(name) + "\\.internal\\.(?:generation-(\\d{1,9})\\.)?ticks")
                .matcher(topic);
        return match.matches()
                ? OptionalInt.of(match.group(1) == null ? 0 : Integer.parseInt(match.group(1)))
                : OptionalInt.empty();
    }

    /** From each instance's tick generator to fetch. */
    public String ticks() {
        return queue("ticks");
    }

    /** From fetch to the edge-producer. */
    public String documentMessages() {
        return queue("document-packs");
    }

    /** From fetch and the edge-producer to the shards. */
    public String edgeMessages() {
        return queue("edge-packs");
    }

    /** From shard to shard. */
    public String feedback() {
        return queue("feedback");
    }

    /** From the shards to the summaries. */
    public String pairs() {
        return queue("pairs");
    }

    /** A store's name in Kafka Streams. That of a logged store includes the generation, because the changelog is named after it. */
    public String storeName(StoreName store) {
        return generation == 0 || !store.isLogged() ? store.id() : "generation-" + generation + "-" + store.id();
    }

    /** The changelog of a logged store, under the name that Kafka Streams gives it. */
    public String changelog(StoreName store) {
        return name + "-" + storeName(store) + "-changelog";
    }

    /** The changelogs of all logged stores. */
    public List<String> changelogs() {
        return Arrays.stream(StoreName.values())
                .filter(StoreName::isLogged)
                .map(this::changelog)
                .toList();
    }

    /** The topics whose records are deleted once they are read. */
    public List<String> queues() {
        return List.of(ticks(), documentMessages(), edgeMessages(), feedback(), pairs());
    }

    /** The changelogs and the queues. */
    public List<String> all() {
        return Stream.concat(changelogs().stream(), queues().stream()).toList();
    }

    private String queue(String purpose) {
        return name + ".internal." + (generation == 0 ? "" : "generation-" + generation + ".") + purpose;
    }
}
