package io.groundswell.app.options;

import io.groundswell.topology.settings.EdgeDirection;
import picocli.CommandLine.Option;

/** The option that {@code serve} and {@code analyze} share, for which way edges are followed. */
public final class DirectionFlag {
    @Option(
            names = "--direction",
            paramLabel = "out|in",
            description =
                    "Follow edges the way they point (out, default), or backwards (in), to find who is being reached.")
    public EdgeDirection value = EdgeDirection.OUT;
}
