package io.groundswell.app.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.fixture.FirstRelease;
import io.groundswell.app.fixture.KafkaClient;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.kafka.admin.RecordedFacts;
import io.groundswell.topology.kafka.admin.RecordedSettings;
import io.groundswell.topology.kafka.admin.TopicSetup;
import io.groundswell.topology.settings.RequestedSettings;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TextSettings;
import io.groundswell.topology.settings.TextSettings.Extract;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options on text are recorded in Kafka, and a later start may change them. */
@ExtendWith(SharedCluster.class)
class TextSettingsIT {
    private Settings settings;
    private KafkaClient kafka;

    @BeforeEach
    void createTheSettingsTopic(TestPipeline pipeline) {
        settings = Settings.DEFAULT.with(pipeline.name(), 1);
        kafka = pipeline.cluster().client();
        try (Admin admin = kafka.admin()) {
            new TopicSetup(admin, settings, kafka.config()).createSettingsTopic();
        }
    }

    @Test
    void aGivenValueReplacesTheRecordedOneAndTheOthersStay() {
        Set<String> words = Set.of("Reuters", "Süddeutsche Zeitung", "other-names=false", "a,b");
        start(new TextSettings(null, "de", words));
        assertThat(start(TextSettings.DEFAULT)).isEqualTo(new TextSettings(Extract.AUTO, "de", words));

        start(new TextSettings(Extract.ALWAYS, "auto", null));
        assertThat(start(TextSettings.DEFAULT)).isEqualTo(new TextSettings(Extract.ALWAYS, "auto", words));

        start(new TextSettings(null, null, Set.of()));
        assertThat(start(TextSettings.DEFAULT)).isEqualTo(new TextSettings(Extract.ALWAYS, "auto", Set.of()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "other-names=true\n"})
    void stateFromBeforeTheOptionExtractsNothingUntilAsked(String laterLines) throws Exception {
        String first = FirstRelease.SETTINGS + laterLines;
        String topic = InternalTopics.settings(settings.name());
        kafka.send(List.of(new ProducerRecord<>(topic, "key".getBytes(UTF_8), first.getBytes(UTF_8))));

        assertThat(start(TextSettings.DEFAULT)).isEqualTo(new TextSettings(Extract.NEVER, "auto", Set.of()));
        start(new TextSettings(Extract.AUTO, null, null));

        Settings restarted = start(settings);
        assertThat(restarted.text().extract()).isEqualTo(Extract.AUTO);
        assertThat(restarted.input().otherNames()).isEqualTo(!laterLines.isEmpty());
    }

    private TextSettings start(TextSettings given) {
        return start(settings.with(given)).text();
    }

    private Settings start(Settings given) {
        try (RecordedFacts facts = new RecordedFacts(given.name(), kafka.config())) {
            return new RecordedSettings(given.name(), facts).forStart(RequestedSettings.of(given));
        }
    }
}
