package io.groundswell.topology.kafka.admin;

import static io.groundswell.kafka.KafkaAdmin.await;

import io.groundswell.serdes.wire.Topics;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The two input topics as they are at one moment. Streams has to start anew when this changes. */
public record InputTopics(Identity documents, Identity edges) {
    /** A topic that is deleted and created again has a new id. */
    public record Identity(String name, String id, int partitions) {
        static Identity of(TopicDescription topic) {
            return new Identity(
                    topic.name(), topic.topicId().toString(), topic.partitions().size());
        }
    }

    /** Empty if either topic is missing. */
    public static Optional<InputTopics> of(String name, Map<String, Identity> existing) {
        Topics topics = new Topics(name);
        Identity documents = existing.get(topics.documents());
        Identity edges = existing.get(topics.edges());
        return documents == null || edges == null ? Optional.empty() : Optional.of(new InputTopics(documents, edges));
    }

    /** Those of the named topics that exist. */
    public static Map<String, Identity> describe(Admin admin, Collection<String> names, int timeoutMillis) {
        Map<String, Identity> existing = new HashMap<>();
        admin.describeTopics(names, new DescribeTopicsOptions().timeoutMs(timeoutMillis))
                .topicNameValues()
                .forEach((name, topic) -> {
                    try {
                        existing.put(name, Identity.of(await(topic)));
                    } catch (UnknownTopicOrPartitionException missing) {
                        // Left out.
                    }
                });
        return existing;
    }

    public List<Identity> both() {
        return List.of(documents, edges);
    }

    /** As the progress topic names them. */
    String ids() {
        return documents.id + "," + edges.id;
    }

    /** The partitions of the wider topic. */
    public int width() {
        return Math.max(documents.partitions, edges.partitions);
    }

    /** Whether these are exactly the partitions of the input topics, leaving other topics aside. */
    public boolean areAssignedIn(Set<TopicPartition> assigned) {
        return assigned.stream()
                .filter(one -> one.topic().equals(documents.name) || one.topic().equals(edges.name))
                .collect(Collectors.toSet())
                .equals(Set.copyOf(partitions()));
    }

    public List<TopicPartition> partitions() {
        return both().stream()
                .flatMap(topic ->
                        IntStream.range(0, topic.partitions).mapToObj(index -> new TopicPartition(topic.name, index)))
                .toList();
    }
}
