package io.groundswell.serdes.wire;

/** The names of one pipeline's public topics. */
public record Topics(String name) {
    /** On a term's alert, the header that holds the term as people write it, in UTF-8. */
    public static final String LABEL_HEADER = "groundswell.label";

    public String documents() {
        return name + ".documents";
    }

    public String edges() {
        return name + ".edges";
    }

    public String trends() {
        return name + ".trends";
    }

    public String stories() {
        return name + ".stories";
    }

    public String detections() {
        return name + ".detections";
    }

    public String deadLetters() {
        return name + ".dead-letters";
    }

    public String progress() {
        return name + ".progress";
    }

    /** The consumer group in which the webhook reads the trends and the stories. */
    public String webhookGroup() {
        return name + "-webhook";
    }
}
