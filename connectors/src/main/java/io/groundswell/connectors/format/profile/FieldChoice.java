package io.groundswell.connectors.format.profile;

import io.groundswell.connectors.format.cells.Column;
import io.groundswell.serdes.event.DocumentState;
import io.groundswell.serdes.mapping.Dates;
import io.groundswell.serdes.mapping.DigitTimes;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.mapping.FieldValues;
import io.groundswell.serdes.mapping.Mapping;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives a file's columns their fields. The user's {@code --map} counts first, then a known shape, then the usual names,
 * and last what the values look like.
 */
public final class FieldChoice {
    private static final Pattern PUBLISHED = Pattern.compile(".*(publi|pubdate|posted|issued|sent).*");
    private static final Pattern TIME = Pattern.compile(".*(date|time|creat|epoch|utc).*|when|day|t|column\\d+");
    private static final Pattern OTHER_TIME = Pattern.compile(
            ".*(update|modif|edit|retriev|scrape|crawl|expir|user|account|author|owner|birth|deadline|version).*|dob|due.*");
    private static final Pattern YEAR = Pattern.compile("(pub|publication|published|release)?year|py|yr");

    /** A spreadsheet's number for a day from 1982 to 2036. It is chosen so that the user is told to write it as a date. */
    private static final Pattern DAY_NUMBER = Pattern.compile("[34]\\d{4}(\\.\\d+)?");

    private static final Pattern TAGS = Pattern.compile(".*(tags|keywords)|subjects");
    private static final Pattern URL = Pattern.compile("(web|article|story)(url|link)|permalink|column\\d+");
    private static final Pattern SOURCE =
            Pattern.compile("publisher|publication|outlet|newspaper|sourcename|subreddit");
    private static final Pattern AUTHOR = Pattern.compile("by|byline|username|screenname");

    /** Prose with more words than this is a text, and shorter prose is a title. */
    private static final int TITLE_WORDS = 25;

    private final Profile profile;
    private final List<FieldPath> given;
    private final Mapping byName;
    private final List<FieldPath> chosen;
    private List<ColumnProfile> unused = new ArrayList<>();
    private String shape = "";

    private FieldChoice(Profile profile, List<FieldPath> given) {
        this.profile = profile;
        this.given = given;
        this.byName = Mapping.ofFile(profile.keys(), given);
        this.chosen = new ArrayList<>(given);
    }

    /** Chooses for records or for a table, which may hold documents, edges or both. */
    public static FieldChoice of(Profile profile, List<FieldPath> given) {
        FieldChoice choice = new FieldChoice(profile, given);
        // Groundswell's own export has every field under its own name.
        if (!profile.keys().contains(DocumentState.FIELD)) {
            choice.choose();
        }
        return choice;
    }

    /** The user's paths, and those that were chosen where the usual names do not do. */
    public List<FieldPath> paths() {
        return List.copyOf(chosen);
    }

    public Mapping mapping() {
        return Mapping.ofFile(profile.keys(), chosen);
    }

    /** The mapping that the user's paths and the usual names give alone. Made-up ids depend on it. */
    public Mapping byName() {
        return byName;
    }

    /** Whether the names alone show no field for tags, and no target. */
    public boolean isUntagged() {
        return Stream.of("concepts", "entities", "target").noneMatch(byName::has);
    }

    /** The known shape, for the user to check. It is empty if there is none. */
    public String description() {
        return shape.isEmpty() ? "" : ", shaped like " + shape;
    }

    private void choose() {
        boolean mayBeEdges =
                byName.has("target") || (!Mapping.mapsDocuments(given) && Mapping.mayBeEdges(profile.keys(), given));
        Shapes.of(profile)
                .filter(known -> mayBeEdges || !known.holdsEdges())
                .findFirst()
                .ifPresent(this::takeShape);
        if (mayBeEdges && !has("target") && Column.namesBothEnds(profile.keys())) {
            takeEnd(Column.SOURCE);
            takeEnd(Column.TARGET);
        }
        Set<String> keys = Set.copyOf(mapping().unusedKeys());
        unused = profile.columns().stream()
                .filter(column -> keys.contains(column.name()))
                .collect(Collectors.toCollection(ArrayList::new));
        takeTime();
        // Tagged files keep to their names: a guessed title or source would change the graph that they have always
        // given.
        if (isUntagged() && !has("target")) {
            takeDocumentFields();
        }
    }

    private void takeShape(Shape known) {
        shape = known.name();
        for (FieldPath path : known.pathsIn(profile)) {
            String field = path.field();
            boolean open;
            if (known.holdsEdges() && (field.equals("source") || field.equals("target"))) {
                open = !byName.has("target");
            } else if (known.holdsEdges() || byName.has("target")) {
                // Documents that the user maps as edges keep only their time.
                open = !byName.has(field) && (known.holdsEdges() || field.equals("time"));
            } else if (field.equals("id")) {
                // Tagged documents that the user has mapped are already stored under the ids that were made up for
                // them.
                open = isUntagged() || given.isEmpty();
            } else {
                open = !FieldValues.LISTS.contains(field) || !byName.has(field) || holdsObjects(field);
            }
            if (open && given.stream().noneMatch(other -> other.field().equals(field))) {
                chosen.add(path);
            }
        }
    }

    private boolean holdsObjects(String field) {
        return byName.paths(field).stream()
                .anyMatch(path -> profile.nested().stream()
                        .anyMatch(column -> column.name().startsWith(path.path() + ".")));
    }

    private void takeEnd(Column end) {
        profile.keys().stream()
                .filter(key -> Column.headed(key) == end && !has(end.toString()))
                .findFirst()
                .ifPresent(key -> chosen.add(new FieldPath(end.toString(), key)));
    }

    private void takeTime() {
        if (isChosen("time")) {
            return;
        }
        // A usual name can stand above something else: "published" above true and false, or "time" above 17:30.
        Optional<ColumnProfile> named =
                byName.has("time") ? profile.named(byName.paths("time").get(0).path()) : Optional.empty();
        if (named.isPresent()
                && !named.get().all(value -> value.matches("(?i)true|false") || Dates.isTimeOfDay(value))) {
            return;
        }
        List<ColumnProfile> candidates = Stream.concat(
                        unused.stream(),
                        profile.nested().stream()
                                .filter(column -> column.plainName()
                                        .matches("(meta|metadata|fields|data|attributes|properties)\\.[^.]*")))
                .filter(column -> !column.isNamed(OTHER_TIME))
                .toList();
        Stream.<Predicate<ColumnProfile>>of(
                        column -> column.isNamed(PUBLISHED) && column.areTimes(),
                        column -> column.isNamed(TIME) && column.areDates(),
                        column -> (column.isNamed(TIME) || Column.headed(column.name()) == Column.TIME)
                                && column.areUnixTimes(),
                        column -> column.all(ColumnProfile::isDate) || (column.areDates() && !column.areNumbers()),
                        column ->
                                (column.isNamed(YEAR) || column.isNamed(PUBLISHED)) && column.most(DigitTimes::isYear),
                        column ->
                                (column.isNamed(PUBLISHED) || column.plainName().endsWith("date"))
                                        && column.all(DAY_NUMBER.asMatchPredicate()))
                .flatMap(rule -> candidates.stream().filter(rule))
                .findFirst()
                .ifPresent(column -> {
                    take("time", column);
                    named.filter(clock -> clock.all(Dates::isTimeOfDay)).ifPresent(clock -> take("time", clock));
                });
    }

    private void takeDocumentFields() {
        takeFirst("url", column -> column.isNamed(URL) && column.areUrls() && column.seldomRepeat());
        takeFirst("source", column -> column.isNamed(SOURCE) && column.words() > 0);
        takeFirst("authors", column -> column.isNamed(AUTHOR) && column.most(value -> value.length() < 100));
        takeFirst(
                "concepts",
                column -> column.isNamed(TAGS) && !column.most(value -> value.matches("(?i)[\\d.]+|true|false")));
        takeFirst("title", column -> column.isNamedTitle() && column.words() >= 2);
        takeFirst("text", column -> column.isNamedText() && column.words() >= 2);
        if (!has("title") && !has("text")) {
            takeFirst("title", column -> column.areProse() && column.words() <= TITLE_WORDS);
        }
        takeFirst("text", column -> column.areProse() && column.words() > TITLE_WORDS);
        if (!has("title") && !has("text")) {
            unused.stream()
                    .filter(ColumnProfile::arePhrases)
                    .max(Comparator.comparingDouble(ColumnProfile::words))
                    .ifPresent(column -> take("title", column));
        }
    }

    /** Gives a field that is still missing the first unused column that fits. */
    private void takeFirst(String field, Predicate<ColumnProfile> fits) {
        if (!has(field)) {
            unused.stream().filter(fits).findFirst().ifPresent(column -> take(field, column));
        }
    }

    private void take(String field, ColumnProfile column) {
        chosen.add(new FieldPath(field, column.name()));
        unused.remove(column);
    }

    private boolean has(String field) {
        return byName.has(field) || isChosen(field);
    }

    private boolean isChosen(String field) {
        return chosen.stream().anyMatch(path -> path.field().equals(field));
    }
}
