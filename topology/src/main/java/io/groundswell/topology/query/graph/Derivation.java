package io.groundswell.topology.query.graph;

import io.groundswell.topology.health.Warning;
import java.util.ArrayList;
import java.util.List;

/**
 * Which analyses are being derived from the stored graph, after a restart changed their settings.
 *
 * @param edgesLeft about how many stored edges the shards have still to read
 * @param edgesSummarised how many edges the summaries have so far, while they are being derived
 */
public record Derivation(boolean neighbourhoods, boolean summaries, long edgesLeft, long edgesSummarised) {
    public boolean isRunning() {
        return neighbourhoods || summaries;
    }

    /** A warning for each kind of answer that is incomplete meanwhile. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (neighbourhoods) {
            warnings.add(warning(
                    "neighbourhoods",
                    "Neighbourhood detection was changed, and is being derived again from the stored graph. Until that"
                            + " is done, the list of neighbourhoods is incomplete."));
        }
        if (summaries) {
            warnings.add(warning(
                    "summaries",
                    "The analyses of the whole graph were changed, and are being derived again from the stored graph."
                            + " Until that is done, their figures are left out."));
        }
        return warnings;
    }

    private static Warning warning(String subject, String text) {
        return new Warning("deriving", subject, text + " It ends by itself once every instance has been restarted.");
    }
}
