package io.groundswell.dashboard;

import io.groundswell.topology.Settings;
import io.groundswell.topology.query.Queries;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.util.JavalinLogger;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;

/** The running HTTP server: the API, the health checks and the page. */
public final class Dashboard implements AutoCloseable {
    static final String API = "/api/v1";

    /** Room for the longest node id, percent-encoded, and the cookies of other programs on the same host. */
    private static final int MAX_HEADER_BYTES = 64 * 1024;

    /**
     * Where to listen, and what to say of the pipeline.
     *
     * @param port 0 for any free one
     * @param synthetic whether the events are generated, which the page then says
     */
    public record Options(
            String host, int port, Settings settings, KafkaAddress kafka, boolean synthetic, Access access) {}

    private final Javalin server;
    private final int port;

    private final EventStream stream;
    private final List<String> routes;

    private Dashboard(Javalin server, int port, EventStream stream, List<String> routes) {
        this.stream = stream;
        this.routes = routes;
        this.server = server;
        this.port = port;
    }

    /**
     * Starts serving.
     *
     * @throws UncheckedIOException if it cannot listen; for a taken port the cause is a {@link BindException}
     */
    public static Dashboard start(Options options, Backend backend) {
        // Javalin only narrates its life cycle; failures reach the caller, or the log through Errors.
        JavalinLogger.enabled = false;
        ServerSocketChannel socket = listen(options);
        EventStream stream = new EventStream(backend.queries(), backend.operations());
        List<String> routes = new ArrayList<>();
        try {
            Javalin server = Javalin.start(config -> {
                configure(config, socket);
                Errors.install(config);
                Page.install(config);
                config.events.handlerAdded(handler -> routes.add(handler.getHttpMethod() + " " + handler.getPath()));
                route(config.routes, options, backend, stream);
            });
            return new Dashboard(server, socket.socket().getLocalPort(), stream, routes);
        } catch (RuntimeException e) {
            stream.close();
            release(socket, e);
            throw e;
        }
    }

    /** The port that it listens on. */
    public int port() {
        return port;
    }

    /** Each as its method and path. */
    List<String> routes() {
        return routes;
    }

    @Override
    public void close() {
        stream.close();
        server.stop();
    }

    private static void route(RoutesConfig routes, Options options, Backend backend, EventStream stream) {
        Queries queries = backend.queries();
        var explain = new ExplainRoutes(queries);
        var operator = new OperatorRoutes(backend.operations());
        var status = new StatusRoutes(options, queries);
        var nodes = new NodeRoutes(queries, options.settings().hops());
        var export = new ExportRoute(queries, options.settings().hops());
        var trends = new TrendRoutes(queries);
        var stores = new StoreRoutes(queries);
        var events = new IntakeRoutes(backend.intake(), Clock.systemUTC());

        routes.before(SafetyHeaders::set);
        routes.before(new AccessGuard(options.access())::check);
        routes.get("/healthz", status::health);
        routes.get("/readyz", status::readiness);
        // Javalin would answer HEAD with 200 on its own, whatever the state.
        routes.head("/healthz", status::health);
        routes.head("/readyz", status::readiness);
        routes.get(API + "/status", status::status);
        routes.get(API + "/graph", status::graph);
        routes.get(API + "/top", nodes::top);
        routes.get(API + "/node", nodes::node);
        routes.get(API + "/search", nodes::search);
        routes.get(API + "/neighbourhoods", nodes::neighbourhoods);
        routes.get(API + "/export", export::export);
        routes.get(API + "/trends", trends::trends);
        routes.get(API + "/alerts", trends::alerts);
        routes.get(API + "/windows", trends::windows);
        routes.get(API + "/shards", stores::shards);
        routes.get(API + "/stores", stores::list);
        routes.get(API + "/stores/{name}", stores::entry);
        routes.post(API + "/documents", events::documents);
        routes.post(API + "/edges", events::edges);
        routes.get(API + "/history", explain::history);
        routes.get(API + "/why", explain::why);
        routes.get(API + "/stories", explain::stories);
        routes.get(API + "/types", explain::types);
        routes.get(API + "/stages", operator::stages);
        routes.get(API + "/dead-letters", operator::deadLetters);
        routes.get(API + "/events", stream::serve);
        routes.get("/metrics", new Metrics(queries, backend.operations())::scrape);
        routes.get("/openapi.json", OperatorRoutes::openApi);
        routes.post(InstanceRoute.PATH, new InstanceRoute(backend.calls())::answer);
    }

    private static void configure(JavalinConfig config, ServerSocketChannel socket) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        config.jetty.addConnector((jetty, http) -> {
            http.setSendServerVersion(false);
            http.setRequestHeaderSize(MAX_HEADER_BYTES);
            var connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
            try {
                connector.open(socket);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return connector;
        });
    }

    /** Binds before Jetty starts, so that a taken port leaves no thread behind and no stack trace in the log. */
    private static ServerSocketChannel listen(Options options) {
        try {
            var address = new InetSocketAddress(InetAddress.getByName(options.host()), options.port());
            ServerSocketChannel socket = ServerSocketChannel.open();
            try {
                return socket.bind(address);
            } catch (IOException e) {
                release(socket, e);
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot listen on " + options.host() + ":" + options.port() + ": " + e.getMessage(), e);
        }
    }

    private static void release(ServerSocketChannel socket, Exception failure) {
        try {
            socket.close();
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
    }
}
