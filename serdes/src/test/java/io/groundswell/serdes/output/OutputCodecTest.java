package io.groundswell.serdes.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.registry.SchemaStore;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutputCodecTest {
    private final SchemaStore registry = new SchemaStore(change -> {});
    private final OutputCodec codec = new OutputCodec(registry, "g");

    @Test
    void anAlertKeepsItsBytesAndItsSubject() {
        AlertRecord alert = new AlertRecord(Instant.ofEpochMilli(1), Instant.ofEpochMilli(2), "a", "t", 3, 4, 1.0, 2.0);
        byte[] value = codec.encode(alert);
        assertThat(value)
                .asHexString()
                .isEqualTo("0000000001" + "0204026102740608" + "000000000000F03F0000000000000040");
        assertThat(codec.decodeAlert(value)).isEqualTo(alert);
        assertThat(registry.subjects()).containsExactly("g.trends-value");
    }

    @Test
    void aDetectionKeepsItsBytesAndIsNoAlert() {
        DetectionRecord detection = new DetectionRecord("a", List.of("b", "c"), Instant.ofEpochMilli(1));
        byte[] value = codec.encode(detection);
        assertThat(value).asHexString().isEqualTo("0000000001" + "0261" + "040262026300" + "02");
        assertThat(codec.decodeDetection(value)).isEqualTo(detection);
        assertThat(registry.subjects()).containsExactly("g.detections-value");
        assertThatThrownBy(() -> codec.decodeAlert(value)).isInstanceOf(InvalidEvent.class);
    }

    @Test
    void aStoryKeepsItsBytesAndItsSubject() {
        StoryRecord story = new StoryRecord(
                "s",
                "L",
                2.0,
                3,
                Instant.ofEpochMilli(4),
                Instant.ofEpochMilli(5),
                Instant.ofEpochMilli(1),
                List.of(new StoryRecord.SubjectEntry("a", "t", "A", 6, 1.0, 2.0)),
                List.of(
                        new StoryRecord.HeadlineEntry("d", "T", "u", "w", Instant.ofEpochMilli(4)),
                        new StoryRecord.HeadlineEntry("e", null, null, null, null)));
        byte[] value = codec.encode(story);

        String head = "0273" + "024C" + "0000000000000040" + "06" + "080A02";
        String subjects = "02" + "026102740241" + "0C" + "000000000000F03F0000000000000040" + "00";
        String headlines = "04" + "0264" + "020254" + "020275" + "020277" + "0208" + "0265" + "00000000" + "00";
        assertThat(value).asHexString().isEqualTo("0000000001" + head + subjects + headlines);
        assertThat(codec.decodeStory(value)).isEqualTo(story);
        assertThat(registry.subjects()).containsExactly("g.stories-value");
    }
}
