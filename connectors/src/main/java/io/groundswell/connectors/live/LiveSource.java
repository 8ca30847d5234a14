package io.groundswell.connectors.live;

/** A source that is read until the thread is interrupted. */
public interface LiveSource {
    /** Returns only if the source has come to an end. A fault that waiting cannot mend is thrown. */
    void follow(Delivery delivery) throws InterruptedException;
}
