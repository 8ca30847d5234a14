package io.groundswell.dashboard;

import io.groundswell.dashboard.http.Access;
import io.groundswell.dashboard.http.AccessGuard;
import io.groundswell.dashboard.http.Errors;
import io.groundswell.dashboard.http.SafetyHeaders;
import io.groundswell.dashboard.routes.DataExportRoute;
import io.groundswell.dashboard.routes.EventStream;
import io.groundswell.dashboard.routes.ExplainRoutes;
import io.groundswell.dashboard.routes.ExportRoute;
import io.groundswell.dashboard.routes.InstanceRoute;
import io.groundswell.dashboard.routes.IntakeRoutes;
import io.groundswell.dashboard.routes.KafkaAddress;
import io.groundswell.dashboard.routes.ListRoutes;
import io.groundswell.dashboard.routes.Metrics;
import io.groundswell.dashboard.routes.NodeRoutes;
import io.groundswell.dashboard.routes.OperatorRoutes;
import io.groundswell.dashboard.routes.Routes;
import io.groundswell.dashboard.routes.StatusRoutes;
import io.groundswell.dashboard.routes.StoreRoutes;
import io.groundswell.dashboard.routes.StoryRoutes;
import io.groundswell.dashboard.routes.SubjectRoutes;
import io.groundswell.dashboard.routes.TrendRoutes;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.watch.WatchedMoves;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.util.JavalinLogger;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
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
        EventStream stream = new EventStream(backend.queries(), backend.operations(), backend.lists());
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
        int hops = options.settings().reach().hops();
        routes.before(SafetyHeaders::set);
        routes.before(new AccessGuard(options.access())::check);
        List<Routes> groups = List.of(
                new StatusRoutes(queries, options.settings(), options.kafka(), options.synthetic()),
                new NodeRoutes(queries, hops),
                new ExportRoute(queries, hops),
                new DataExportRoute(queries.export(), options.settings()),
                new TrendRoutes(queries),
                new StoryRoutes(queries),
                new SubjectRoutes(queries),
                new ExplainRoutes(queries),
                new StoreRoutes(queries),
                new ListRoutes(backend.lists(), new WatchedMoves(backend.lists(), queries)),
                new IntakeRoutes(
                        backend.intake(),
                        backend.remarks(),
                        options.settings().input().reader(),
                        Clock.systemUTC()),
                new OperatorRoutes(backend.operations()),
                new Metrics(queries, backend.operations(), backend.meters()),
                new InstanceRoute(backend.calls()),
                stream);
        groups.forEach(group -> group.addTo(routes));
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
