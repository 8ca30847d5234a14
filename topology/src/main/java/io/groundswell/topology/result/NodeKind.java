package io.groundswell.topology.result;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The types of the nodes that documents make. */
public enum NodeKind {
    CONCEPT,
    ENTITY,
    TERM,
    SENTIMENT,
    LOCATION,
    SOURCE,
    AUTHOR,
    DOCUMENT;

    private static final List<NodeKind> ALL = List.of(values());

    private final String type = name().toLowerCase(Locale.ROOT);
    private final String prefix = type + ":";

    /** The kind of a node, or nothing for a node that only plain edges make. */
    public static Optional<NodeKind> of(String id) {
        for (NodeKind kind : ALL) {
            if (kind.has(id)) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }

    /**
     * The label that follows from an id alone: the name without its type. Other ids are their own label. Terms and documents have better
     * labels, which have to be looked up.
     */
    public static String label(String id) {
        return of(id).map(kind -> kind.name(id)).filter(name -> !name.isEmpty()).orElse(id);
    }

    /** Whether nodes of a type are ranked when no type is asked for. Documents and sentiments are not. */
    public static boolean isRanked(String type) {
        return !type.equals(DOCUMENT.type) && !type.equals(SENTIMENT.type);
    }

    /** Whether a node of a type belongs in a ranking of the type {@code wanted}, or of no particular type. */
    public static boolean isRanked(String type, @Nullable String wanted) {
        return wanted == null ? isRanked(type) : wanted.equals(type);
    }

    public String type() {
        return type;
    }

    public boolean has(String id) {
        return id.startsWith(prefix);
    }

    public String id(String name) {
        return prefix + name;
    }

    /** The rest of an id of this kind, after its type. */
    public String name(String id) {
        return id.substring(prefix.length());
    }
}
