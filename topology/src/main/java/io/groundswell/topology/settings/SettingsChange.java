package io.groundswell.topology.settings;

import java.util.List;
import java.util.stream.Collectors;

/** What it takes to go from the settings of the stored state to others. */
public record SettingsChange(Settings stored, Settings wanted) {

    /** The stored state cannot be used under the wanted settings. */
    public static final class NeedsRebuild extends IllegalStateException {
        NeedsRebuild(String message) {
            super(message);
        }
    }

    /**
     * The wanted settings, with the revision under which the stored state goes on.
     *
     * @param nowMillis makes a new revision differ from one that another instance records at the same time
     * @throws NeedsRebuild if a restart is not enough
     */
    public Settings byRestart(long nowMillis) {
        List<Setting> clashes = Setting.differing(stored, wanted).stream()
                .filter(this::needsRebuild)
                .toList();
        if (!clashes.isEmpty()) {
            throw new NeedsRebuild("The stored state of '" + stored.name() + "' was built with "
                    + clashes.stream()
                            .map(setting -> "--" + setting.option() + "=" + setting.describe(stored) + " (not "
                                    + setting.describe(wanted) + ")")
                            .collect(Collectors.joining(", ")));
        }
        Revision before = stored.revision();
        return wanted.with(new Revision(
                before.generation(),
                detection(stored).equals(detection(wanted))
                        ? before.detection()
                        : Math.max(before.detection() + 1, nowMillis),
                summaries(stored).equals(summaries(wanted))
                        ? before.summaries()
                        : Math.max(before.summaries() + 1, nowMillis)));
    }

    /** Reach shapes every window's trends. And without the stored graph there is nothing to derive an analysis from. */
    private boolean needsRebuild(Setting setting) {
        boolean reachChanges =
                stored.analyses().has(Analysis.REACH) != wanted.analyses().has(Analysis.REACH);
        return switch (setting.change()) {
            case REBUILD -> !(reachChanges && setting.option().equals("hops"));
            case DERIVATION ->
                (reachChanges && setting.option().equals("analyses"))
                        || !stored.analyses().storesGraph()
                        || !wanted.analyses().storesGraph();
            case RESTART -> false;
        };
    }

    /** All that the samplers' stored state depends on. */
    private static List<Object> detection(Settings settings) {
        Analyses analyses = settings.analyses();
        return List.of(
                analyses.has(Analysis.NEIGHBOURHOODS), analyses.search(), analyses.detectPerWindow(), settings.seed());
    }

    /** All that the summaries' stored state depends on. */
    private static List<Object> summaries(Settings settings) {
        Analyses analyses = settings.analyses();
        return List.of(
                analyses.enabled().stream()
                        .filter(Analysis::isOfWholeGraph)
                        .sorted()
                        .toList(),
                analyses.sample(),
                settings.seed());
    }
}
