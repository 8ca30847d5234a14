package io.groundswell.serdes.wire;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.avro.Schema;

/** The Avro schemas of the public topics. */
public final class Schemas {
    public static final Schema DOCUMENT = load("document");
    public static final Schema EDGE = load("edge");
    public static final Schema ALERT = load("alert");
    public static final Schema DETECTION = load("detection");
    public static final Schema STORY = load("story");

    private Schemas() {}

    private static Schema load(String name) {
        try (InputStream file = Schemas.class.getResourceAsStream("/avro/" + name + ".avsc")) {
            return new Schema.Parser().parse(requireNonNull(file, name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
