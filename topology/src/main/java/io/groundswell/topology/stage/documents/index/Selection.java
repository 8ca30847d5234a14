package io.groundswell.topology.stage.documents.index;

import java.util.List;

/**
 * Some of the documents: those of a span of time that name all of some subjects, or any of them. With no subjects it is all of that span.
 *
 * @param fromMillis the start of the span
 * @param toMillis its end, which is not in it
 */
public record Selection(List<String> subjects, boolean any, long fromMillis, long toMillis) {
    public Selection of(String... others) {
        return new Selection(List.of(others), false, fromMillis, toMillis);
    }

    public Selection during(long from, long to) {
        return new Selection(subjects, any, from, to);
    }
}
