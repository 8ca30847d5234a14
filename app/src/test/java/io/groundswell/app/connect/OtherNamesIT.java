package io.groundswell.app.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.FirstRelease;
import io.groundswell.app.fixture.KafkaClient;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.kafka.admin.RecordedFacts;
import io.groundswell.topology.kafka.admin.RecordedSettings;
import io.groundswell.topology.kafka.admin.TopicSetup;
import io.groundswell.topology.settings.InputSettings;
import io.groundswell.topology.settings.RequestedSettings;
import io.groundswell.topology.settings.Settings;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A pipeline from the first release reads other names of fields only once it is asked to. */
@LongTest
@ExtendWith(SharedCluster.class)
class OtherNamesIT {
    @Test
    void otherNamesAreIgnoredWithAWarningUntilAskedFor(TestPipeline pipeline) throws Exception {
        Settings settings = Settings.DEFAULT.with(pipeline.name(), 1);
        KafkaClient kafka = pipeline.cluster().client();
        String released = FirstRelease.SETTINGS;
        try (Admin admin = kafka.admin()) {
            new TopicSetup(admin, settings, kafka.config()).createSettingsTopic();
        }
        kafka.send(List.of(record(InternalTopics.settings(pipeline.name()), released)));

        Api api = pipeline.serve("--map", "id=pk").api();
        api.settled();
        kafka.send(List.of(record(pipeline.topic("documents"), "{\"pk\": 1, \"tags\": [\"a\"]}")));
        assertThat(api.send("documents", "{\"pk\": 2, \"topics\": [\"a\"]}").statusCode())
                .isEqualTo(202);

        JsonNode status = api.awaitStatus(
                now -> now.path("settled").asBoolean() && now.path("documents").asInt() == 2);
        assertThat(status.get("edges").asInt()).isZero();
        assertThat(status.get("warnings"))
                .anySatisfy(warning -> assertThat(warning.asText()).contains("\"tags\"", "--other-names"))
                .anySatisfy(warning -> assertThat(warning.asText()).contains("\"topics\"", "--other-names"));

        try (RecordedFacts facts = new RecordedFacts(settings.name(), kafka.config())) {
            RecordedSettings recorded = new RecordedSettings(settings.name(), facts);
            recorded.forStart(RequestedSettings.of(settings.with(new InputSettings(List.of(), true))));
            assertThat(recorded.forStart(RequestedSettings.of(settings)).input().otherNames())
                    .isTrue();
        }
    }

    private static ProducerRecord<byte[], byte[]> record(String topic, String value) {
        return new ProducerRecord<>(topic, "key".getBytes(UTF_8), value.getBytes(UTF_8));
    }
}
