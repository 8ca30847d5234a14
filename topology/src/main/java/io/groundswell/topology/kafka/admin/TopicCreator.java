package io.groundswell.topology.kafka.admin;

import static io.groundswell.kafka.KafkaAdmin.await;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;

/**
 * Creates topics with the best settings that the cluster accepts. Each vendor words its refusals in its own way, so they
 * are not parsed: the {@linkplain TopicKind#choices choices} are tried in order.
 */
final class TopicCreator {
    private final Admin admin;
    private final Optional<Short> replication;
    private final Map<String, String> user;
    /** The topics that were created without a setting, by that setting and what replaced it. */
    private final Map<Fallback, Set<String>> fallbacks = new LinkedHashMap<>();

    /** A topic to create. {@code preferred} holds settings beside those of its kind, which it can do without. */
    record Wanted(String name, int partitions, TopicKind kind, Map<String, String> preferred) {
        Wanted(String name, int partitions, TopicKind kind) {
            this(name, partitions, kind, Map.of());
        }
    }

    private record Fallback(
            String key, String refused, @Nullable String accepted) {}

    TopicCreator(Admin admin, Optional<Short> replication, Map<String, String> user) {
        this.admin = admin;
        this.replication = replication;
        this.user = user;
    }

    /** Asks only for the missing topics, so that no right to create is needed where all exist. */
    void createMissing(List<Wanted> wanted) {
        Set<String> existing = await(admin.listTopics().names());
        List<Wanted> missing = wanted.stream()
                .filter(topic -> !existing.contains(topic.name()))
                .toList();
        for (int choice = 0; !missing.isEmpty(); choice++) {
            missing = tryToCreate(missing, choice);
        }
    }

    /** One sentence for each setting that the cluster has refused. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        fallbacks.forEach((fallback, topics) -> warnings.add("Kafka refused " + fallback.key() + "="
                + fallback.refused() + ", so " + requireNonNullElse(fallback.accepted(), "the cluster's default")
                + " applies to " + String.join(", ", topics) + ". " + advice(fallback.key())));
        return warnings;
    }

    private static String advice(String key) {
        return switch (key) {
            case "compression.type" -> "Read these topics with a client that supports LZ4.";
            case "max.message.bytes" -> "Look for a larger refused record in its input topic.";
            case "retention.ms", "retention.bytes" -> "Check that these topics keep their records for long enough.";
            default -> "Results are not affected, but allow for more storage and longer restores.";
        };
    }

    /** Returns the topics whose settings were refused. */
    private List<Wanted> tryToCreate(List<Wanted> topics, int choice) {
        Map<String, KafkaFuture<Void>> answers = admin.createTopics(topics.stream()
                        .map(topic -> new NewTopic(topic.name(), Optional.of(topic.partitions()), replication)
                                .configs(topic.kind()
                                        .choices(user, topic.preferred())
                                        .get(choice)))
                        .toList())
                .values();
        List<Wanted> refused = new ArrayList<>();
        for (Wanted topic : topics) {
            List<Map<String, String>> choices = topic.kind().choices(user, topic.preferred());
            try {
                await(requireNonNull(answers.get(topic.name())));
                noteFallbacks(topic.name(), choices.get(0), choices.get(choice));
            } catch (TopicExistsException raced) {
                // Another instance has just done the same.
            } catch (PolicyViolationException | InvalidConfigurationException | InvalidRequestException e) {
                if (!isAboutSettings(e)) {
                    throw cannotCreate(topic, "", e);
                }
                if (choice == choices.size() - 1) {
                    throw cannotCreate(
                            topic,
                            " (Kafka refuses it even with no settings but " + choices.get(choice)
                                    + ": check replication.factor and topic.* in --kafka-config, or have the"
                                    + " cluster's administrator allow the topic)",
                            e);
                }
                refused.add(topic);
            } catch (KafkaException e) {
                throw cannotCreate(topic, "", e);
            }
        }
        return refused;
    }

    /** Kafka's errors for a missing right or too few brokers are subclasses of its error for an invalid setting. */
    private static boolean isAboutSettings(KafkaException refusal) {
        return !(refusal instanceof InvalidConfigurationException)
                || refusal.getClass() == InvalidConfigurationException.class;
    }

    private static IllegalStateException cannotCreate(Wanted topic, String advice, KafkaException cause) {
        return new IllegalStateException(
                "Cannot create the topic " + topic.name() + ": " + cause.getMessage() + advice, cause);
    }

    private void noteFallbacks(String topic, Map<String, String> best, Map<String, String> accepted) {
        best.forEach((key, value) -> {
            if (!value.equals(accepted.get(key))) {
                fallbacks
                        .computeIfAbsent(new Fallback(key, value, accepted.get(key)), any -> new TreeSet<>())
                        .add(topic);
            }
        });
    }
}
