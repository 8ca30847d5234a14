package io.groundswell.connectors.format.profile;

import io.groundswell.serdes.event.InvalidEvent;
import java.util.List;
import java.util.stream.Collectors;

/** Tells the user what a file's events do not get from it. */
public final class Omissions {
    private static final int COLUMNS_SHOWN = 12;

    private Omissions() {}

    /** The end of a file's description. It is empty if every column is read and one of them is the time. */
    public static String description(List<String> ignoredColumns, boolean timed) {
        List<String> named =
                ignoredColumns.stream().filter(name -> !name.isEmpty()).toList();
        String shown =
                named.stream().limit(COLUMNS_SHOWN).map(InvalidEvent::excerpt).collect(Collectors.joining(" "));
        return (named.isEmpty() ? "" : ", ignoring " + shown)
                + (named.size() > COLUMNS_SHOWN ? " and " + (named.size() - COLUMNS_SHOWN) + " more" : "")
                + (timed ? "" : ", without a time");
    }
}
