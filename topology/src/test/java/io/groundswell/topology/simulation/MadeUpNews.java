package io.groundswell.topology.simulation;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.Samples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Seeded, untagged headlines in made-up words: steady background news, and whatever a test adds to it. */
final class MadeUpNews {
    private final Random random;
    private final List<Event> events = new ArrayList<>();

    /** {@code perDay} documents on each day from 0 up to {@code days}, and one that closes the last day. */
    MadeUpNews(long seed, int days, int perDay) {
        random = new Random(seed);
        for (int day = 0; day < days; day++) {
            about(day, perDay, "");
        }
        about(days, 1, "");
    }

    /** Adds documents that each word a subject differently. */
    MadeUpNews about(int day, int documents, String subject) {
        for (int i = 0; i < documents; i++) {
            add(text(
                    "d" + events.size(),
                    day,
                    word() + ", " + subject + ", " + word() + ", " + word() + ", " + word() + ", " + word(),
                    null));
        }
        return this;
    }

    MadeUpNews add(Event event) {
        events.add(event);
        return this;
    }

    /** In time order. */
    List<Event> events() {
        return events.stream().sorted(Comparator.comparing(Event::time)).toList();
    }

    static Document text(String id, double day, String title, String text) {
        return new Document(
                id, Op.INSERT, Samples.day(day), title, null, null, null, List.of(), List.of(), List.of(), text);
    }

    String word() {
        int number = random.nextInt(300);
        return "" + "bdfgk".charAt(number % 5) + "aeiou".charAt(number / 5 % 5) + "lmnrtvz".charAt(number / 25 % 7)
                + (number < 175 ? "o" : "i");
    }
}
