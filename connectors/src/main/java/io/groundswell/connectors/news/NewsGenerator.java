package io.groundswell.connectors.news;

import static java.util.Objects.requireNonNull;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Seeded synthetic news: a steady background that follows the day and the week, and stories that break and fade. The
 * same seed and the same calls give the same documents. Not thread-safe.
 */
public final class NewsGenerator {
    /** The length of window for which the stories in {@link #history} are timed. */
    public static final Duration WINDOW = Duration.ofHours(6);

    private static final Duration HISTORY = Duration.ofDays(21);
    private static final Duration STEP = Duration.ofMinutes(1);
    private static final double BACKGROUND_PER_HOUR = 15.5;
    private static final double STORY_PER_HOUR = 11;
    private static final double STORY_HALF_LIFE_HOURS = 4;

    /**
     * When each story starts, counted in windows before the open one. The first days have no story, because the trend
     * scorer is still learning then.
     */
    private static final List<Integer> STORY_STARTS = List.of(66, 55, 47, 36, 27, 18, 9, 1);

    /**
     * The live documents repeat a cycle, counted in documents. For two minutes in every eight, a story takes about half
     * of them.
     */
    private static final int LIVE_CYCLE = 320;

    private static final int LIVE_QUIET = 20;
    private static final int LIVE_STORY = 80;

    /** A story that runs. {@code unused} holds the headlines that it has yet to use. */
    private record Story(StoryTemplate template, String place, Instant start, List<NewsSection.Headline> unused) {
        double perHour(Instant time) {
            double hours = Duration.between(start, time).toMinutes() / 60.0;
            return hours < 0 ? 0 : STORY_PER_HOUR * Math.pow(0.5, hours / STORY_HALF_LIFE_HOURS);
        }
    }

    private final World world = World.load();
    private final Random random;
    private final List<StoryTemplate> templates = new ArrayList<>(world.templates());
    private int storiesTold;
    private long written;
    private long writtenLive;
    private @Nullable Story liveStory;

    public NewsGenerator(long seed) {
        random = new Random(seed);
        Collections.shuffle(templates, random);
    }

    /** About 8,000 documents of the three weeks before now, in time order. A story breaks in the last closed window. */
    public List<Document> history(Instant now) {
        Instant open = now.minusMillis(Math.floorMod(now.toEpochMilli(), WINDOW.toMillis()))
                .truncatedTo(ChronoUnit.MILLIS);
        List<Story> stories = STORY_STARTS.stream()
                .map(windows -> story(open.minus(WINDOW.multipliedBy(windows))))
                .toList();
        List<Document> documents = new ArrayList<>();
        for (Instant step = open.minus(HISTORY); !step.plus(STEP).isAfter(now); step = step.plus(STEP)) {
            if (happens(BACKGROUND_PER_HOUR * rhythm(step))) {
                documents.add(background(within(step)));
            }
            for (Story story : stories) {
                if (happens(story.perHour(step))) {
                    documents.add(report(story, within(step)));
                }
            }
        }
        documents.sort(Comparator.comparing(document -> requireNonNull(document.time())));
        return documents;
    }

    /** The next live document, dated now. Wait for {@link #pause} between two. */
    public Document next(Instant now) {
        Instant time = now.truncatedTo(ChronoUnit.MILLIS);
        long phase = writtenLive++ % LIVE_CYCLE;
        if (phase == LIVE_QUIET) {
            liveStory = story(time);
        } else if (phase == LIVE_QUIET + LIVE_STORY) {
            liveStory = null;
        }
        return liveStory != null && random.nextBoolean() ? report(liveStory, time) : background(time);
    }

    /** How long to wait before the next live document: one to two seconds. */
    public Duration pause() {
        return Duration.ofMillis(1000 + random.nextInt(1000));
    }

    /**
     * The factor on the background's rate. It is about 1 on average: highest at 14:00 UTC, lowest at 02:00, and lower
     * at weekends.
     */
    private static double rhythm(Instant time) {
        OffsetDateTime utc = time.atOffset(ZoneOffset.UTC);
        double day = 1 + 0.6 * Math.cos(2 * Math.PI * (utc.getHour() + utc.getMinute() / 60.0 - 14) / 24);
        return day * (utc.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0 ? 0.75 : 1.1);
    }

    private boolean happens(double perHour) {
        return random.nextDouble() < perHour * STEP.toMinutes() / 60;
    }

    private Instant within(Instant step) {
        return step.plusSeconds(random.nextLong(STEP.toSeconds()));
    }

    private Story story(Instant start) {
        return new Story(
                templates.get(storiesTold++ % templates.size()), world.places().draw(random), start, new ArrayList<>());
    }

    private Document background(Instant time) {
        NewsSection section = world.sections().draw(random);
        Set<String> concepts = new LinkedHashSet<>();
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            concepts.add(section.concepts().draw(random));
        }
        String place = world.places().draw(random);
        return document(
                time, any(section.headlines()), concepts, section.entities().draw(random), section, place);
    }

    private Document report(Story story, Instant time) {
        StoryTemplate template = story.template();
        Set<String> concepts = new LinkedHashSet<>(template.concepts().subList(0, 1));
        template.concepts().stream()
                .filter(concept -> random.nextDouble() < 0.6)
                .forEachOrdered(concepts::add);
        String entity = template.entity().replace("{p}", story.place());
        return document(
                time, nextHeadline(story), concepts, entity, world.sections().draw(random), story.place());
    }

    /**
     * Makes a document whose title names the first concept and the subject. A second entity may come from the section.
     */
    private Document document(
            Instant time,
            NewsSection.Headline headline,
            Set<String> concepts,
            String subject,
            NewsSection section,
            String place) {
        List<Entity> entities = new ArrayList<>(List.of(new Entity(subject, headline.sentiment())));
        String other = section.entities().draw(random);
        if (random.nextBoolean() && !other.equals(subject)) {
            entities.add(new Entity(other, Sentiment.NEUTRAL));
        }
        World.Outlet outlet = world.outlets().draw(random);
        return new Document(
                "synthetic-" + time.getEpochSecond() + "-" + ++written,
                Op.INSERT,
                time,
                headline.fill(subject, concepts.iterator().next(), place),
                null,
                outlet.place(),
                outlet.name(),
                List.of(any(outlet.desks())),
                List.copyOf(concepts),
                entities);
    }

    /** A story uses all of its headlines before it repeats one, because a repeated headline counts as a reprint. */
    private NewsSection.Headline nextHeadline(Story story) {
        if (story.unused().isEmpty()) {
            story.unused().addAll(story.template().headlines());
        }
        return story.unused().remove(random.nextInt(story.unused().size()));
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
