package io.groundswell.algorithms.story;

import io.groundswell.algorithms.graph.NodeId;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * What is remembered of a story, to know it again in a later window.
 *
 * @param first the window in which it began
 * @param founder the hash of its leader in that window
 * @param last the latest window in which it was seen
 * @param subjects the hashes of its main subjects, the most recent first
 * @param peak its highest score since it alerted, or 0 if it has not
 */
public record RunningStory(long first, long founder, long last, List<Long> subjects, double peak) {
    /** The subjects of one window by which a story is known again. */
    private static final int MAIN_SUBJECTS = 8;

    private static final int MOST_SUBJECTS = 2 * MAIN_SUBJECTS;

    /** A story that has alerted does so again if it grows to this many times its peak. */
    private static final double BREAKS_AGAIN = 3;

    /** It also does so at any new peak at which new subjects alone give this share of its score. */
    private static final double DEVELOPMENT = 0.5;

    /** A story that begins in a window, before its subjects are known. */
    public static RunningStory begin(long window, NodeId leader) {
        return new RunningStory(window, leader.hash(), window, List.of(), 0);
    }

    /** The window in which the story of an id began, or nothing if the text is no story's id. */
    public static OptionalLong firstWindow(String id) {
        return id.matches("-?\\d{1,12}-[0-9a-f]{12}")
                ? OptionalLong.of(Long.parseLong(id.substring(0, id.lastIndexOf('-'))))
                : OptionalLong.empty();
    }

    public String id() {
        return first + "-" + HexFormat.of().toHexDigits(founder, 12);
    }

    /** The share of a group's scores that comes from this story's subjects. It is 1 if the story's last leader leads the group. */
    double share(RiserGroup group) {
        if (subjects.indexOf(group.leader().hash()) == 0) {
            return 1;
        }
        List<Riser> main = group.members().stream().limit(MAIN_SUBJECTS).toList();
        return main.stream()
                        .filter(riser -> subjects.contains(riser.node().hash()))
                        .mapToDouble(Riser::score)
                        .sum()
                / main.stream().mapToDouble(Riser::score).sum();
    }

    /** Whether a group is news, given what has been alerted of this story. It must also pass the threshold to alert. */
    boolean mayAlert(RiserGroup group) {
        if (group.score() > BREAKS_AGAIN * peak) {
            return true;
        }
        List<Riser> unknown = group.members().stream()
                .filter(riser -> !subjects.contains(riser.node().hash()))
                .toList();
        return group.score() > peak && Evidence.of(unknown) >= DEVELOPMENT * group.score();
    }

    RunningStory after(long window, RiserGroup group, boolean alert) {
        List<Long> known = Stream.concat(
                        group.members().stream()
                                .limit(MAIN_SUBJECTS)
                                .map(riser -> riser.node().hash()),
                        subjects.stream())
                .distinct()
                .limit(MOST_SUBJECTS)
                .toList();
        return new RunningStory(first, founder, window, known, alert || peak > 0 ? Math.max(peak, group.score()) : 0);
    }
}
