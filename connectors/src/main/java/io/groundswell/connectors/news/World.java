package io.groundswell.connectors.news;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The made-up country that the news is from, as {@code world.json} describes it. */
record World(Zipf<String> places, Zipf<Outlet> outlets, Zipf<NewsSection> sections, List<StoryTemplate> templates) {
    /** A news source. Its authors are editorial desks, so that no person is named. */
    record Outlet(String name, String place, List<String> desks) {}

    private static final int LOCAL_BODY_PLACES = 10;

    static World load() {
        JsonNode world;
        try (InputStream in = requireNonNull(World.class.getResourceAsStream("world.json"))) {
            world = new ObjectMapper().readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<String> places = texts(world, "places");
        List<String> mastheads = texts(world, "mastheads");
        List<String> desks = texts(world, "desks");
        List<Outlet> outlets = IntStream.range(0, mastheads.size())
                .mapToObj(i -> {
                    String place = places.get(i % places.size());
                    return new Outlet(place + " " + mastheads.get(i), place, desks.subList(0, 2 + i % 3));
                })
                .toList();
        return new World(
                new Zipf<>(places),
                new Zipf<>(outlets),
                new Zipf<>(world.path("sections")
                        .valueStream()
                        .map(section -> section(section, places, headlines(world)))
                        .toList()),
                world.path("stories")
                        .valueStream()
                        .map(template -> new StoryTemplate(
                                texts(template, "concepts"),
                                template.path("entity").asText(),
                                headlines(template)))
                        .toList());
    }

    /**
     * Reads a section. Its national organisations rank first, so they are drawn most often. One local organisation for
     * each larger town follows them. Besides its own headlines, it has the general ones, which suit any section.
     */
    private static NewsSection section(JsonNode section, List<String> places, List<NewsSection.Headline> general) {
        List<String> entities = new ArrayList<>(texts(section, "entities"));
        places.stream()
                .limit(LOCAL_BODY_PLACES)
                .forEach(place ->
                        entities.add(place + " " + section.path("local").asText()));
        return new NewsSection(
                new Zipf<>(texts(section, "concepts")),
                new Zipf<>(entities),
                Stream.concat(headlines(section).stream(), general.stream()).toList());
    }

    private static List<NewsSection.Headline> headlines(JsonNode parent) {
        return texts(parent, "headlines").stream()
                .map(NewsSection.Headline::parse)
                .toList();
    }

    private static List<String> texts(JsonNode parent, String field) {
        return parent.path(field).valueStream().map(JsonNode::asText).toList();
    }
}
