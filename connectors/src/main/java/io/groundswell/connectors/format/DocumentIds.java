package io.groundswell.connectors.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Ids for documents that have none. The same document gets the same id, so a second import changes nothing. */
public final class DocumentIds {
    private DocumentIds() {}

    /** The first 128 bits of the SHA-256 of the parts, joined by line feeds. Users' stored documents depend on this. */
    public static String of(String... parts) {
        try {
            return HexFormat.of()
                    .formatHex(
                            MessageDigest.getInstance("SHA-256")
                                    .digest(String.join("\n", parts).getBytes(UTF_8)),
                            0,
                            16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
