package io.groundswell.connectors.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeSortTest {
    private record Placed(Event event, Place place) {}

    @ParameterizedTest
    @CsvSource({"1, 2", "1000, 3", "5000, 128", "100000000, 128"})
    void anyBatchSizeAndFanInEqualAStableSortInMemory(long batchBytes, int fanIn) {
        Random random = new Random(batchBytes);
        for (int size : new int[] {0, 1, 2, 17, 600}) {
            List<Placed> events = IntStream.range(0, size)
                    .mapToObj(i -> new Placed(event(random), new Place("file" + i / 50, i + 1)))
                    .toList();
            List<Placed> sorted = new ArrayList<>();
            try (TimeSort sort = new TimeSort(batchBytes, fanIn)) {
                events.forEach(placed -> sort.accept(placed.event(), placed.place()));
                sort.drain((event, place) -> sorted.add(new Placed(event, place)), line -> {});
            }
            assertThat(sorted)
                    .isEqualTo(events.stream()
                            .sorted(Comparator.comparing(
                                    placed -> placed.event().time(), Comparator.nullsLast(Comparator.naturalOrder())))
                            .toList());
        }
    }

    private static Event event(Random random) {
        Instant time = random.nextInt(8) == 0 ? null : Instant.ofEpochMilli(random.nextInt(-10, 10));
        String id = "ü" + random.nextInt();
        List<Entity> entities = List.of(new Entity("e", null), new Entity("f", Sentiment.NEGATIVE));
        return switch (random.nextInt(4)) {
            case 0 -> new Edge(id, "b", Op.INSERT, time, random.nextDouble());
            case 1 -> new Edge("a", id, Op.DELETE, time, null);
            case 2 -> Document.deletion(id, time);
            default -> new Document(id, Op.INSERT, time, "t", "u", "l", "s", List.of("a"), List.of("c", "d"), entities);
        };
    }
}
