package io.groundswell.topology.simulation;

import static io.groundswell.topology.Samples.day;
import static io.groundswell.topology.Samples.edge;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Event;
import io.groundswell.topology.Samples;
import io.groundswell.topology.offline.OfflinePipeline;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Layout;
import io.groundswell.topology.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stories depend on the events alone: not on partitions, timing or crashes, and not on who works them out. */
class SameStoriesTest {
    private static final int DAYS = 9;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void anyPartitionsAndCrashesGiveTheStoriesOfAFileAnalysis(int seed) {
        Settings settings = Samples.settings(1 + seed % 4, seed % 3 == 0 ? Duration.ofDays(3) : null)
                .with(new GraphSettings(seed % 2 == 0 ? Layout.MENTIONS : Layout.CO_MENTIONS, false));
        List<Event> events = events(seed);
        OfflinePipeline offline = new OfflinePipeline(settings, day(10_000));
        events.forEach(offline::accept);

        Simulation pipeline = new Simulation(settings, 1 + seed % 3, seed, 0.002).run(events);
        pipeline.crashAll();
        assertThat(offline.alerts()).hasSizeGreaterThan(1);
        assertThat(pipeline.storyTopic).containsExactlyInAnyOrderElementsOf(offline.alerts());
        // A server looks headlines up when it is asked, by when some documents have been replaced or are gone.
        assertThat(IntStream.range(0, DAYS)
                        .boxed()
                        .flatMap(day -> pipeline.queries.stories().at(day(day), 100).stream()))
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("documents")
                .containsExactlyElementsOf(offline.stories());
    }

    @Test
    void theOpenWindowsStoriesAreThoseThatItClosesWith() {
        List<Event> events = events(1).stream()
                .filter(event -> event.time().isBefore(day(7)))
                .toList();
        Simulation pipeline = new Simulation(Samples.settings(3, null), 2, 1, 0).run(events);
        List<Story> provisional = pipeline.queries.stories().at(null, 100);
        assertThat(provisional)
                .anyMatch(Story::alert)
                .noneMatch(story -> story.window().closed());
        pipeline.run(List.of(edge("x", "y", 7)));
        assertThat(pipeline.queries.stories().at(day(6), 100))
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("window.closed")
                .isEqualTo(provisional);
    }

    /** Text with bursts, one of them larger than a sample, among replacements, deletes and plain edges. */
    private static List<Event> events(int seed) {
        Random random = new Random(seed);
        MadeUpNews news = new MadeUpNews(seed, DAYS, 25)
                .about(4, 8, "ferry strike")
                .about(5, 6, "ferry talks")
                .about(6, 150, "quake, coast");
        for (int i = 0; i < 60; i++) {
            double time = random.nextDouble() * DAYS;
            String id = "d" + random.nextInt(380);
            news.add(
                    random.nextBoolean()
                            ? Document.deletion(id, day(time))
                            : MadeUpNews.text(id, time, news.word() + " ferry", null));
            news.add(edge("n" + random.nextInt(30), "n" + random.nextInt(200), time));
            news.add(edge("n1", "m" + i, 6));
        }
        return news.events();
    }
}
