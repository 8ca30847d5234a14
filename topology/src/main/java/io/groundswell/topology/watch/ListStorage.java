package io.groundswell.topology.watch;

import io.groundswell.topology.store.Unavailable;
import java.util.Map;
import java.util.Optional;

/**
 * Texts by key, which all instances share and which outlast them. Reading never waits, and may be about a second behind
 * another instance's change. The other methods throw {@link Unavailable} if the storage does not answer.
 */
public interface ListStorage {
    Optional<String> get(String key);

    /** The texts whose key has a prefix, by their whole key. */
    Map<String, String> under(String prefix);

    /** Returns once the text is stored, and can be read here. */
    void put(String key, String text);

    /** Returns once the text is gone, here too. */
    void remove(String key);

    /** Catches up with the changes of the other instances. */
    void refresh();
}
