package io.groundswell.app.embedded;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Checks ports before anything slow starts. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** The port if it is free, or any free one for 0. Otherwise it fails, naming the option to change. */
    public static int require(String host, int port, String option) {
        try {
            return bind(host, port);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot listen on " + host + ":" + port + " (" + e.getMessage() + "): pick another " + option, e);
        }
    }

    /** The port if it is free, or else any free one. */
    public static int prefer(String host, int port) {
        try {
            return bind(host, port);
        } catch (IOException taken) {
            return require(host, 0, "--host");
        }
    }

    private static int bind(String host, int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
            return socket.getLocalPort();
        }
    }
}
