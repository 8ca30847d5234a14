package io.groundswell.connectors.input;

import io.groundswell.serdes.event.Event;

/** Takes the events of an input. */
@FunctionalInterface
public interface EventSink {
    /** Throwing {@link InvalidEvent} ends the reading with a {@link BadInput} that names the place. */
    void accept(Event event, Place place);
}
