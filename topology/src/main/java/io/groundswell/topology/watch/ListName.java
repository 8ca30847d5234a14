package io.groundswell.topology.watch;

import java.util.Arrays;
import java.util.Locale;

/** The two lists of subjects. */
public enum ListName {
    /** Each watched subject costs a look-up for each window that is examined, so this list is the shorter one. */
    WATCHED(100),
    MUTED(1000);

    private final int mostEntries;

    ListName(int mostEntries) {
        this.mostEntries = mostEntries;
    }

    int mostEntries() {
        return mostEntries;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The key under which a subject's entry is stored. */
    String key(String id) {
        return word() + "/" + id;
    }

    /** Whether a stored key is that of a subject on either list. */
    public static boolean isKeyOfEntry(String key) {
        return Arrays.stream(values()).anyMatch(list -> key.startsWith(list.key("")));
    }
}
