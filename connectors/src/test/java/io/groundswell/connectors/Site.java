package io.groundswell.connectors;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A web server on loopback, whose pages a test sets. Any other path is a 404. */
public final class Site implements AutoCloseable {
    public final Map<String, HttpHandler> pages = new ConcurrentHashMap<>();
    public final List<String> requested = new CopyOnWriteArrayList<>();

    private final HttpServer server;

    public Site() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requested.add(exchange.getRequestURI().getPath());
            pages.getOrDefault(exchange.getRequestURI().getPath(), missing -> answer(missing, 404, new byte[0]))
                    .handle(exchange);
        });
        server.start();
    }

    public static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    /** Names and contents, alternating. */
    public static byte[] zip(String... entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < entries.length; i += 2) {
                zip.putNextEntry(new ZipEntry(entries[i]));
                zip.write(entries[i + 1].getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** A made-up row in the shape of GKG 2. */
    public static String gkgRow(String stamp) {
        String[] cells = Collections.nCopies(27, "").toArray(String[]::new);
        Map.of(
                        0,
                        stamp + "-0",
                        1,
                        stamp,
                        3,
                        "wire.example",
                        4,
                        "https://wire.example/1",
                        7,
                        "FLOOD;RAIL;",
                        9,
                        "1#Norland#NL#NL#1#2#NL",
                        11,
                        "the mayor",
                        13,
                        "river board",
                        15,
                        "-3.5,1,4.5",
                        26,
                        "<PAGE_TITLE>Caf&#xE9; floods</PAGE_TITLE>")
                .forEach((column, value) -> cells[column] = value);
        return String.join("\t", cells) + "\n";
    }

    public void serve(String path, byte[] body) {
        pages.put(path, exchange -> answer(exchange, 200, body));
    }

    public String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
