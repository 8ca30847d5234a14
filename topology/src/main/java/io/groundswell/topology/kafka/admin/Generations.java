package io.groundswell.topology.kafka.admin;

import static io.groundswell.kafka.KafkaAdmin.await;

import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicDeletionDisabledException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Finds and removes the generations of a pipeline's state. A later generation is known by its topic of ticks, which is
 * created first and deleted last. A changelog's name alone could be that of another pipeline.
 */
public record Generations(Admin admin, String name) {

    /** The generations that have topics, in rising order. */
    public NavigableSet<Integer> existing() {
        Set<String> topics = topics();
        NavigableSet<Integer> found = new TreeSet<>();
        topics.forEach(topic -> InternalTopics.generationOfTicks(name, topic).ifPresent(found::add));
        if (!Collections.disjoint(topics, new InternalTopics(name, 0).all())) {
            found.add(0);
        }
        return found;
    }

    /** The highest generation on which an instance has run, going by the offsets of the consumer group. */
    public OptionalInt lastRun() {
        return Offsets.committed(admin, name, Offsets.PATIENT_MILLIS).keySet().stream()
                .flatMapToInt(partition -> InternalTopics.generationOfTicks(name, partition.topic()).stream())
                .max();
    }

    /** A number for a new generation: above the given one and all that exist, and with no topic of its names. */
    public int next(int current) {
        Set<String> topics = topics();
        int next = Math.max(current, existing().stream().max(Integer::compare).orElse(0)) + 1;
        while (!Collections.disjoint(topics, new InternalTopics(name, next).all())) {
            next++;
        }
        return next;
    }

    /** Deletes a generation's topics. If it is interrupted, it can be called again. */
    public void remove(int generation) {
        InternalTopics internal = new InternalTopics(name, generation);
        Set<String> topics = topics();
        delete(internal.all().stream()
                .filter(topic -> topics.contains(topic) && !topic.equals(internal.ticks()))
                .toList());
        delete(List.of(internal.ticks()));
    }

    /** Deletes those of the topics that exist. */
    void delete(List<String> topics) {
        admin.deleteTopics(topics).topicNameValues().forEach((topic, deleted) -> {
            try {
                await(deleted);
            } catch (UnknownTopicOrPartitionException gone) {
                // That is the aim.
            } catch (AuthorizationException | TopicDeletionDisabledException e) {
                throw new IllegalStateException(
                        "Kafka refuses to delete the topic " + topic
                                + ": grant Delete on it, and check the brokers' delete.topic.enable",
                        e);
            }
        });
    }

    private Set<String> topics() {
        return await(admin.listTopics().names());
    }
}
