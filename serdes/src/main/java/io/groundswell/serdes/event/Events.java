package io.groundswell.serdes.event;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules that every event passes, whichever way it arrives. */
public final class Events {
    /**
     * NFC joins at most four characters into one, so text of more than four times the limit is too long in any case. It
     * is refused before normalising, which takes more than linear time.
     */
    private static final int COMPOSITION = 4;

    private Events() {}

    /**
     * Returns the event in its normal form: names normalised, blank and repeated tags dropped, the time in whole
     * milliseconds. A long text is cut, and a document with a text but no title gets the start of the text as its title. Deleting a document keeps only its id and time. Checking twice changes nothing.
     *
     * @throws InvalidEvent if it lacks an id or passes one of the {@link Limits}
     */
    @SuppressWarnings("unchecked") // Both records are final, and each is checked into its own type.
    public static <E extends Event> E checked(E event) {
        return (E) (event instanceof Edge edge ? edge(edge) : document((Document) event));
    }

    /** Refuses a time over an hour ahead: it would close every window up to it. */
    public static void refuseFuture(Instant time, Instant now) {
        if (time.isAfter(now.plus(Limits.CLOCK_SKEW))) {
            throw new InvalidEvent("time: " + time + " is more than an hour in the future");
        }
    }

    private static Edge edge(Edge edge) {
        Double weight = edge.weight();
        if (weight != null && !Double.isFinite(weight)) {
            throw new InvalidEvent("weight: " + weight + " is not a finite number");
        }
        // Adding zero turns -0.0 into 0.0, which is what its JSON reads back as.
        return new Edge(
                id("source", edge.source()),
                id("target", edge.target()),
                edge.op(),
                time(edge),
                weight == null ? null : weight + 0.0);
    }

    private static Document document(Document document) {
        String id = id("id", document.id());
        if (document.op() == Op.DELETE) {
            return Document.deletion(id, time(document));
        }
        String title = verbatim("title", document.title(), Limits.TITLE_LENGTH);
        String text = Texts.normalise(document.text());
        Document normal = new Document(
                id,
                Op.INSERT,
                time(document),
                title == null && text != null ? Texts.title(text) : title,
                verbatim("url", document.url(), Limits.URL_LENGTH),
                name("location", document.location()),
                name("source", document.source()),
                names("authors", document.authors()),
                names("concepts", document.concepts()),
                entities(document.entities()),
                text,
                state(document.state()));
        int tags = normal.authors().size()
                + normal.concepts().size()
                + normal.entities().size();
        if (tags > Limits.TAGS) {
            throw new InvalidEvent(
                    "authors, concepts and entities: " + tags + " tags, over the limit of " + Limits.TAGS);
        }
        long bytes = nodeIdBytes(normal);
        if (bytes > Limits.NODE_ID_BYTES) {
            throw new InvalidEvent("authors, concepts and entities: their node ids take " + bytes
                    + " bytes, over the limit of " + Limits.NODE_ID_BYTES);
        }
        return normal;
    }

    /**
     * The UTF-8 bytes of all the document's node ids. This is an upper bound: an entity with two sentiments counts
     * twice.
     */
    private static long nodeIdBytes(Document document) {
        long source = bytes("source:", document.source());
        long total = bytes("document:", document.id()) + bytes("location:", document.location()) + source;
        for (String author : document.authors()) {
            total += bytes("author:/", author) + bytes("", document.source());
        }
        for (String concept : document.concepts()) {
            total += bytes("concept:", concept);
        }
        for (Entity entity : document.entities()) {
            total += bytes("entity:", entity.name());
            total += entity.sentiment() == null ? 0 : bytes("sentiment:/negative", entity.name());
        }
        return total;
    }

    private static long bytes(String affixes, @Nullable String name) {
        return name == null ? 0 : (long) affixes.length() + Utf8.length(name);
    }

    private static List<String> names(String field, List<String> names) {
        Set<String> distinct = new LinkedHashSet<>();
        for (String given : names) {
            String name = name(field, given);
            if (name != null) {
                distinct.add(name);
                refuseTooMany(field, distinct);
            }
        }
        return List.copyOf(distinct);
    }

    private static List<Entity> entities(List<Entity> entities) {
        Set<Entity> distinct = new LinkedHashSet<>();
        for (Entity entity : entities) {
            String name = name("entities", entity.name());
            if (name != null) {
                distinct.add(new Entity(name, entity.sentiment()));
                refuseTooMany("entities", distinct);
            }
        }
        return List.copyOf(distinct);
    }

    private static @Nullable DocumentState state(@Nullable DocumentState given) {
        if (given == null) {
            return null;
        }
        if (given.terms().size() > Limits.TERMS || given.hiddenEdges().size() > Limits.HIDDEN_EDGES) {
            throw new InvalidEvent(DocumentState.FIELD + ": over the limit of " + Limits.TERMS + " terms or "
                    + Limits.HIDDEN_EDGES + " hidden edges");
        }
        String field = DocumentState.FIELD + ": terms";
        Map<String, DocumentState.StoredTerm> byKey = new LinkedHashMap<>();
        for (DocumentState.StoredTerm term : given.terms()) {
            String key = normalised(field, term.key(), Limits.TERM_LENGTH);
            String label = verbatim(field, term.label(), Limits.TERM_LENGTH);
            if (key.isEmpty()) {
                throw new InvalidEvent(field + ": a key must not be blank");
            }
            byKey.putIfAbsent(
                    key, new DocumentState.StoredTerm(key, label == null ? key : label, term.inTitle(), term.cased()));
        }
        return new DocumentState(
                List.copyOf(byKey.values()), given.titleSignature(), given.textSignature(), given.hiddenEdges());
    }

    private static void refuseTooMany(String field, Set<?> tags) {
        if (tags.size() > Limits.TAGS) {
            throw new InvalidEvent(field + ": more tags than the limit of " + Limits.TAGS);
        }
    }

    private static String id(String field, String given) {
        String id = normalised(field, given, Limits.ID_LENGTH);
        if (id.isEmpty()) {
            throw new InvalidEvent(field + ": must not be blank");
        }
        return id;
    }

    private static @Nullable String name(String field, @Nullable String given) {
        String name = given == null ? "" : normalised(field, given, Limits.NAME_LENGTH);
        return name.isEmpty() ? null : name;
    }

    private static String normalised(String field, String given, int limit) {
        try {
            return within(limit, given.length() > COMPOSITION * limit ? given : Names.normalise(given));
        } catch (InvalidEvent e) {
            throw e.at(field);
        }
    }

    private static @Nullable String verbatim(String field, @Nullable String given, int limit) {
        if (given == null || given.isBlank()) {
            return null;
        }
        try {
            Names.refuseLoneSurrogates(given);
            return within(limit, given.strip());
        } catch (InvalidEvent e) {
            throw e.at(field);
        }
    }

    private static String within(int limit, String text) {
        if (text.length() > limit) {
            throw new InvalidEvent(InvalidEvent.excerpt(text) + " is too long: " + text.length()
                    + " characters, over the limit of " + limit);
        }
        return text;
    }

    private static @Nullable Instant time(Event event) {
        Instant time = event.time();
        return time == null ? null : Times.checked(time);
    }
}
