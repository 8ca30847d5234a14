package io.groundswell.connectors.kafka;

import io.groundswell.kafka.KafkaAdmin;
import io.groundswell.kafka.ReplicationFactor;
import io.groundswell.kafka.SignedRetention;
import io.groundswell.serdes.wire.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;

/**
 * Creates a pipeline's two input topics, so that events can be sent before the pipeline has ever run. They keep their
 * records for ever, until a pipeline with {@code --retain} shortens that.
 */
public final class InputTopicSetup {
    private InputTopicSetup() {}

    /** Creates those that are missing, with the user's {@code replication.factor} if any, and returns their names. */
    public static List<String> createMissing(Map<String, Object> config, String name) {
        Topics topics = new Topics(name);
        List<String> missing = new ArrayList<>(List.of(topics.documents(), topics.edges()));
        Admin admin = KafkaAdmin.connect(config);
        try {
            missing.removeAll(existing(admin, config));
            missing.forEach(topic -> create(admin, config, topic));
            return missing;
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static Set<String> existing(Admin admin, Map<String, Object> config) {
        try {
            return KafkaAdmin.await(admin.listTopics().names());
        } catch (KafkaException e) {
            throw failure(config, "cannot be used", e);
        }
    }

    private static void create(Admin admin, Map<String, Object> config, String topic) {
        try {
            try {
                create(admin, config, topic, SignedRetention.of(SignedRetention.UNLIMITED));
            } catch (PolicyViolationException | InvalidConfigurationException | InvalidRequestException refused) {
                // The cluster's defaults apply, and the pipeline warns if those keep the input too briefly.
                create(admin, config, topic, Map.of());
            }
        } catch (TopicExistsException raced) {
            // Another process created it first.
        } catch (KafkaException e) {
            throw failure(config, "has no topic " + topic + " and did not create it", e);
        }
    }

    private static void create(Admin admin, Map<String, Object> config, String topic, Map<String, String> settings) {
        NewTopic wanted = new NewTopic(topic, Optional.empty(), ReplicationFactor.of(config)).configs(settings);
        KafkaAdmin.await(admin.createTopics(List.of(wanted)).all());
    }

    private static KafkaFailure failure(Map<String, Object> config, String what, KafkaException fault) {
        return new KafkaFailure(
                config,
                fault instanceof TimeoutException
                        ? "answered at first, but then not in time: check its load, or raise default.api.timeout.ms in --kafka-config"
                        : what + ": " + KafkaAdmin.reason(fault),
                fault);
    }
}
