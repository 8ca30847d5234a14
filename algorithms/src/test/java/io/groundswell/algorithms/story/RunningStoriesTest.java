package io.groundswell.algorithms.story;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.groundswell.algorithms.graph.NodeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunningStoriesTest {
    private static final MentionTotals TOTALS = new MentionTotals(100, 2000, 200);

    private RunningStories running = RunningStories.NONE;
    private long window;
    private long perDay = 1;

    @BeforeEach
    void warmUp() {
        assertThat(next(group(50, "early")).get(0).alert()).isFalse();
        next();
    }

    @Test
    void aStoryAlertsOnceWhenItFirstPassesTheThreshold() {
        List<RunningStories.Placed> course = DoubleStream.of(3, 10, 25, 12)
                .mapToObj(score -> next(group(score, "a", "b")).get(0))
                .toList();
        assertThat(course).extracting(RunningStories.Placed::alert).containsExactly(false, true, false, false);
        assertThat(course)
                .extracting(placed -> placed.story().id())
                .containsOnly(course.get(0).story().id());
        assertThat(RunningStory.firstWindow(course.get(3).story().id())).hasValue(2);
    }

    @Test
    void itAlertsAgainWhenItGrowsManyTimesOverOrPeaksThroughNewSubjects() {
        next(group(10, "a"));
        assertThat(next(group(40, "a")).get(0).alert()).isTrue();
        assertThat(next(group(30, "a", "b", "c")).get(0).alert()).isFalse();
        assertThat(next(group(45, "a", "d", "e")).get(0).alert()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1, 2, false", "1, 3, true", "24, 23, false", "24, 24, true"})
    void afterAPauseOfThreeWindowsAndADayItIsANewStory(long windowsPerDay, int pause, boolean isNew) {
        perDay = windowsPerDay;
        String id = next(group(10, "a")).get(0).story().id();
        window += pause;
        RunningStories.Placed again = next(group(10, "a")).get(0);
        assertThat(again.alert()).isEqualTo(isNew);
        assertThat(again.story().id().equals(id)).isEqualTo(!isNew);
    }

    @Test
    void whenAStorySplitsTheWeakerPartGetsItsOwnIdAndNoAlert() {
        String id = next(group(20, "a", "b")).get(0).story().id();
        List<RunningStories.Placed> parts = next(group(22, "a"), group(25, "b"));
        assertThat(parts)
                .extracting(placed -> placed.story().id().equals(id), RunningStories.Placed::alert)
                .containsExactly(tuple(true, false), tuple(false, false));
    }

    @Test
    void inABusyStreamOnlyTheHighestStoriesAlertAtUnderOneAWindow() {
        Random random = new Random(1);
        List<RunningStories.Placed> alerts = new ArrayList<>();
        for (int day = 0; day < 400; day++) {
            next(random.doubles(10, 10, 100)
                            .mapToObj(score -> group(score, "s" + score))
                            .toArray(RiserGroup[]::new))
                    .stream()
                    .filter(placed -> placed.alert() && window > 60)
                    .forEach(alerts::add);
        }
        assertThat(alerts)
                .hasSizeBetween(260, 340)
                .allSatisfy(placed -> assertThat(placed.group().score()).isGreaterThan(85));
    }

    private List<RunningStories.Placed> next(RiserGroup... groups) {
        RunningStories.Outcome outcome =
                running.after(List.of(groups), new RunningStories.Context(window++, perDay, TOTALS, false, 8));
        running = outcome.next();
        return outcome.stories();
    }

    private static RiserGroup group(double score, String... names) {
        return new RiserGroup(
                Stream.of(names)
                        .map(name -> new Riser(NodeId.of("concept:" + name), name, 5, 0, score / names.length))
                        .toList(),
                names[0],
                score,
                5,
                RiserGroup.Kind.DOCUMENTS);
    }
}
