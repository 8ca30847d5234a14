package io.groundswell.connectors.format.profile;

import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.mapping.FieldValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The columns that one tool or service writes. In both lists, {@code a/b} stands for the first of these columns that the
 * file has.
 *
 * @param name what the user is told, or empty for a shape that no one tool writes
 * @param signature the columns by which the shape is recognised, all of which must be there
 * @param paths where the fields are that the usual names do not give
 */
record Shape(String name, List<String> signature, List<FieldPath> paths) {
    /** Both lists are separated by spaces, and a path is {@code FIELD=COLUMN}. */
    static Shape of(String name, String signature, String paths) {
        return new Shape(
                name,
                List.of(signature.split(" ", -1)),
                Stream.of(paths.split(" ", -1)).map(FieldPath::parse).toList());
    }

    boolean holdsEdges() {
        return paths.stream().anyMatch(path -> path.field().equals("target"));
    }

    boolean fits(Profile profile) {
        return signature.stream().allMatch(names -> first(names, profile).isPresent());
    }

    /** The paths that the file has, as the file spells them. */
    List<FieldPath> pathsIn(Profile profile) {
        List<FieldPath> found = new ArrayList<>();
        for (FieldPath path : paths) {
            Optional<ColumnProfile> column = first(path.path(), profile);
            if (column.isEmpty() && mayComeLater(path, profile)) {
                found.add(path);
            }
            column.ifPresent(values -> found.add(new FieldPath(path.field(), values.name())));
        }
        return found;
    }

    /** Whether the path leads into a list that is empty in the first records, as the hashtags of many tweets are. */
    private static boolean mayComeLater(FieldPath path, Profile profile) {
        int dot = path.path().indexOf('.');
        return FieldValues.LISTS.contains(path.field())
                && dot > 0
                && !path.path().contains("/")
                && !profile.nested().isEmpty()
                && profile.cells(path.path().substring(0, dot)).isEmpty();
    }

    private static Optional<ColumnProfile> first(String names, Profile profile) {
        return Stream.of(names.split("/", -1))
                .flatMap(name -> profile.named(name).stream())
                .findFirst();
    }
}
