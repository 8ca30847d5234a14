package io.groundswell.app.serve;

import io.groundswell.app.embedded.Ports;
import io.groundswell.dashboard.http.Access;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the dashboard listens, and who may use it. */
final class ListenFlags {
    @Option(names = "--port", paramLabel = "PORT", description = "The dashboard's port. Default: 8080.")
    @Nullable
    Integer port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description =
                    "The address to listen on. One beyond loopback needs --token or --no-token. Default: 127.0.0.1.")
    String host = Ports.LOOPBACK;

    @Option(
            names = "--advertised-url",
            paramLabel = "URL",
            description =
                    "Where other instances reach this one, and where the webhook's links lead. Default: its host and port.")
    @Nullable
    URI advertisedUrl;

    @Option(
            names = "--token",
            description =
                    "The secret that the API, the page and other instances must show. GROUNDSWELL_TOKEN keeps it out of the process list.")
    private @Nullable String token;

    @Option(
            names = "--no-token",
            description =
                    "Let anyone read and send, with no token. Requests must be addressed to this machine's name, --host or --advertised-url.")
    private boolean noToken;

    /** Throws {@link IllegalArgumentException} if the options do not go together. */
    void check() {
        if (token != null && !token.matches("[!-~]+")) {
            throw new IllegalArgumentException("--token must be printable ASCII with no spaces, and not empty");
        }
        if (token != null && noToken) {
            throw new IllegalArgumentException("--token and --no-token contradict each other");
        }
        if (token == null && !noToken && !address().isLoopbackAddress()) {
            throw new IllegalArgumentException("--host " + host
                    + " lets other machines in: give --token, or --no-token if they may all read and send");
        }
    }

    URI url(int boundPort) {
        if (advertisedUrl != null) {
            return advertisedUrl;
        }
        try {
            // Clients cannot connect to a wildcard address such as 0.0.0.0, so the machine's host name is used.
            return new URI(
                    "http",
                    null,
                    address().isAnyLocalAddress() ? InetAddress.getLocalHost().getHostName() : host,
                    boundPort,
                    null,
                    null,
                    null);
        } catch (UnknownHostException | URISyntaxException e) {
            throw new IllegalStateException("cannot tell this instance's own address: give --advertised-url", e);
        }
    }

    Access access(URI url) {
        return new Access(token, Set.copyOf(List.of(host, url.getHost())));
    }

    private InetAddress address() {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("--host " + host + " is not an address of this machine", e);
        }
    }
}
