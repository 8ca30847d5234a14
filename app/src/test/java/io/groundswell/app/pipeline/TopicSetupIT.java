package io.groundswell.app.pipeline;

import static io.groundswell.app.pipeline.Star.spokes;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.fixture.AlsoOnContainers;
import io.groundswell.app.fixture.LocalInstance;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.kafka.admin.InternalTopics;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The topics that a starting pipeline finds, and those that it creates. */
@AlsoOnContainers
@ExtendWith(SharedCluster.class)
class TopicSetupIT {
    @Test
    void existingTopicsAreLeftAsTheyAreAndInternalOnesAreBounded(TestPipeline pipeline) throws Exception {
        String edges = pipeline.topic("edges");
        try (Admin admin = pipeline.cluster().client().admin()) {
            admin.createTopics(List.of(new NewTopic(edges, 3, (short) 1).configs(Map.of("retention.ms", "123456789"))))
                    .all()
                    .get();
            try (LocalInstance instance = pipeline.start(2)) {
                assertThat(instance.send(spokes(Op.INSERT, 0, 50)).edges()).isEqualTo(50);
            }
            assertThat(admin.describeTopics(List.of(edges))
                            .allTopicNames()
                            .get()
                            .get(edges)
                            .partitions())
                    .hasSize(3);
            assertThat(setting(admin, edges, "retention.ms")).isEqualTo("123456789");

            List<String> queues = new InternalTopics(pipeline.name(), 0).queues();
            List<String> internal = admin.listTopics().names().get().stream()
                    .filter(topic -> topic.matches(pipeline.name() + "(-.*-changelog|\\.internal\\..*|\\.progress)"))
                    .toList();
            assertThat(internal).hasSizeGreaterThan(queues.size()).containsAll(queues);
            for (String topic : internal) {
                assertThat(
                                queues.contains(topic)
                                        ? setting(admin, topic, "retention.ms")
                                        : setting(admin, topic, "cleanup.policy"))
                        .as(topic)
                        .isEqualTo(queues.contains(topic) ? "-1" : "compact");
            }
        }
    }

    private static String setting(Admin admin, String topic, String name) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return admin.describeConfigs(List.of(resource))
                .all()
                .get()
                .get(resource)
                .get(name)
                .value();
    }
}
