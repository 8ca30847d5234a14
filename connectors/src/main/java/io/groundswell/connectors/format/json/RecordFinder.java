package io.groundswell.connectors.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.DocumentState;
import io.groundswell.serdes.mapping.FieldPath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Decides where the records of a JSON file are. The file's values are the records if they have fields of their own.
 * Otherwise they are answers that wrap their records, and the list or object inside that looks most like records is taken.
 */
final class RecordFinder {
    /**
     * Where the records are.
     *
     * @param unread other lists that could be records, which the user is told of
     */
    record Choice(RecordPath path, List<RecordPath> unread) {}

    /** The objects at one path. They are {@code listed} if the path leads through a list. */
    private record Candidate(RecordPath path, boolean listed, Likeness likeness) {
        /** Records in a list go before a single object, such as the description of a feed beside its items. */
        int rank() {
            return likeness == Likeness.NONE ? 0 : (likeness == Likeness.STRONG ? 2 : 1) + (listed ? 2 : 0);
        }

        boolean isAside() {
            return path.steps().stream().anyMatch(step -> ASIDE.contains(FieldPath.plain(step)));
        }
    }

    /** By convention, these keys hold what accompanies an answer's records. They are read only with {@code --records}. */
    private static final Set<String> ASIDE = Set.of(
            "includes",
            "included",
            "errors",
            "error",
            "warnings",
            "meta",
            "facets",
            "aggregations",
            "highlight",
            "matchingrules",
            "schema");

    private static final int MOST_PATHS = 2000;
    private static final int PATHS_SHOWN = 5;

    private final List<JsonNode> roots;
    private final List<FieldPath> map;
    private final List<Candidate> candidates = new ArrayList<>();
    private final List<RecordPath> emptyLists = new ArrayList<>();
    private int pathsSeen;

    RecordFinder(List<JsonNode> roots, List<FieldPath> map) {
        this.roots = roots;
        this.map = map;
        collect(RecordPath.ROOT, roots, false);
    }

    /** Checks the path that the user gave. */
    Choice given(RecordPath path) {
        if (!roots.isEmpty() && path.values(roots).stream().noneMatch(JsonNode::isContainerNode)) {
            List<RecordPath> known = candidates.stream()
                    .sorted(Comparator.comparingInt(Candidate::rank).reversed())
                    .map(Candidate::path)
                    .toList();
            throw new UnreadableContent(path.option() + " names no list or object here: "
                    + (known.isEmpty() ? "leave it out" : "give " + options(known)));
        }
        return new Choice(path, List.of());
    }

    /** Finds the records, or throws {@link UnreadableContent} if they could be in two places. */
    Choice find() {
        // Groundswell's own export has a list of terms in each document, and wraps nothing.
        if (any(root -> root.has(DocumentState.FIELD))) {
            return new Choice(RecordPath.ROOT, List.of());
        }
        List<Candidate> eligible =
                candidates.stream().filter(candidate -> !candidate.isAside()).toList();
        List<RecordPath> graphs = eligible.stream()
                .map(Candidate::path)
                .filter(path -> NodeLink.isAt(path, roots))
                .toList();
        boolean identified = any(Likeness::hasId);
        if (map.stream().anyMatch(path -> isOfRoot(path, identified))) {
            return new Choice(RecordPath.ROOT, List.of());
        }
        boolean hasContent = Likeness.of(roots, List.of()) != Likeness.NONE
                || (any(Likeness::hasSentence) && (identified || (roots.size() > 1 && any(Likeness::hasTime))));
        if (!graphs.isEmpty() && !(hasContent && (identified || roots.size() > 1))) {
            return only(graphs);
        }
        if (hasContent) {
            return rootsOrRefusal(eligible, identified);
        }
        // Without a usual name to go by, only a bare wrapper is unwrapped. Anything else may be a record with odd
        // names.
        boolean bare = !identified && !any(Likeness::hasSentence);
        List<Candidate> plausible = eligible.stream()
                .filter(candidate -> candidate.listed()
                        ? bare || candidate.likeness() != Likeness.NONE
                        : !identified && (candidate.likeness() == Likeness.STRONG || (bare && !any(Likeness::hasTime))))
                .toList();
        int best = plausible.stream().mapToInt(Candidate::rank).max().orElse(0);
        if (best == 0 && bare && roots.size() == 1 && !emptyLists.isEmpty() && plausible.isEmpty()) {
            return new Choice(emptyLists.get(0), List.of());
        }
        Choice choice = only(plausible.stream()
                .filter(candidate -> candidate.rank() == best)
                .map(Candidate::path)
                .toList());
        return new Choice(
                choice.path(),
                candidates.stream()
                        .filter(other -> other.listed()
                                && other.likeness() != Likeness.NONE
                                && !other.path().equals(choice.path()))
                        .map(Candidate::path)
                        .toList());
    }

    /** The values have content of their own. One without an id may yet be an export with a title above its records. */
    private Choice rootsOrRefusal(List<Candidate> eligible, boolean identified) {
        List<RecordPath> lists = eligible.stream()
                .filter(candidate -> candidate.listed() && candidate.likeness() == Likeness.STRONG)
                .map(Candidate::path)
                .filter(path -> path.steps().stream().noneMatch(Likeness::isContent))
                .toList();
        if (!lists.isEmpty() && roots.size() == 1 && !identified) {
            throw new UnreadableContent("this could be one record, or a wrapper around records: give " + options(lists)
                    + " to read those, or --records . to read it as one");
        }
        return new Choice(RecordPath.ROOT, lists);
    }

    private static Choice only(List<RecordPath> paths) {
        if (paths.size() > 1) {
            throw new UnreadableContent("the records could be in " + paths.size() + " places: give " + options(paths));
        }
        return new Choice(paths.isEmpty() ? RecordPath.ROOT : paths.get(0), List.of());
    }

    /**
     * Whether a {@code --map} names a field of the values themselves. A path through a list of records does not: it names
     * a field of each of those.
     */
    private boolean isOfRoot(FieldPath path, boolean identified) {
        boolean single = List.of("id", "title", "target").contains(path.field());
        return any(root -> !path.values(root).isEmpty())
                && (identified
                        || candidates.stream()
                                .noneMatch(list -> list.listed()
                                        && list.path().rest(path).isPresent()
                                        && (list.likeness() == Likeness.STRONG
                                                || single
                                                || (list.likeness() == Likeness.WEAK
                                                        && roots.size() == 1
                                                        && !Likeness.isContent(
                                                                list.path().lastKey())))))
                && (roots.size() > 1
                        || candidates.stream()
                                .noneMatch(list -> list.listed()
                                        && list.path().records(roots).stream()
                                                .anyMatch(record ->
                                                        !path.values(record).isEmpty())));
    }

    private boolean any(Predicate<JsonNode> test) {
        return roots.stream().anyMatch(test);
    }

    /** Adds the candidates below the objects at a path. */
    private void collect(RecordPath path, List<JsonNode> objects, boolean listed) {
        Map<String, List<JsonNode>> members = new LinkedHashMap<>();
        for (JsonNode object : objects) {
            boolean keyed = isKeyedById(object);
            object.properties().stream()
                    .filter(member -> member.getValue().isContainerNode())
                    .forEach(member -> members.computeIfAbsent(
                                    keyed ? RecordPath.ANY_KEY : member.getKey(), key -> new ArrayList<>())
                            .add(member.getValue()));
        }
        members.forEach((key, values) -> {
            if (++pathsSeen <= MOST_PATHS) {
                visit(path.then(key), values, listed);
            }
        });
    }

    private void visit(RecordPath path, List<JsonNode> values, boolean inList) {
        List<JsonNode> objects = RecordPath.objects(values);
        if (objects.isEmpty()) {
            if (!inList && values.stream().allMatch(JsonNode::isEmpty)) {
                emptyLists.add(path);
            }
            return;
        }
        boolean isList =
                path.lastKey().equals(RecordPath.ANY_KEY) || values.stream().anyMatch(JsonNode::isArray);
        boolean listed = inList || isList;
        Likeness likeness = Likeness.of(objects, map);
        if (likeness != Likeness.NONE || isList) {
            candidates.add(new Candidate(path, listed, likeness));
        }
        // The lists inside a record are its tags and the like.
        if (likeness == Likeness.NONE || (!listed && objects.stream().noneMatch(Likeness::hasId))) {
            int before = candidates.size();
            collect(path, objects, listed);
            if (listed) {
                candidates.subList(before, candidates.size()).removeIf(inner -> inner.likeness() == Likeness.NONE);
            }
        }
    }

    /** Whether the object is a table of records under their ids: each key has a digit, and each value is an object. */
    private static boolean isKeyedById(JsonNode object) {
        return !object.isEmpty()
                && object.properties().stream()
                        .allMatch(member -> member.getValue().isObject()
                                && member.getKey().chars().anyMatch(Character::isDigit));
    }

    static String options(List<RecordPath> paths) {
        return paths.stream().limit(PATHS_SHOWN).map(RecordPath::option).collect(Collectors.joining(" or "));
    }
}
