package io.groundswell.topology.kafka.rebuild;

/** Hears what a rebuild does. It can stop the rebuild by throwing. */
public interface RebuildListener {

    /** A sentence for the user. */
    void note(String line);

    /** How far a step is, in any unit. It is called very often. */
    void progress(String step, long done, long total);
}
