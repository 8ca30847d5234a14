package io.groundswell.app.registry;

import io.groundswell.serdes.registry.SchemaStore;
import io.javalin.Javalin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.URI;
import java.nio.file.Path;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A schema registry on the loopback interface that speaks Confluent's REST API and keeps its schemas in a folder. */
public final class EmbeddedRegistry implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    private final Javalin server;
    private final SchemaJournal journal;
    private final URI url;

    private EmbeddedRegistry(Javalin server, SchemaJournal journal) {
        this.server = server;
        this.journal = journal;
        this.url = URI.create("http://" + HOST + ":" + server.port());
    }

    /**
     * Returns once it answers. The folder is created if need be, and port 0 picks a free one.
     *
     * @throws UncheckedIOException if the folder is in use or damaged, or, caused by a {@link BindException}, if the
     *     port is taken
     */
    public static EmbeddedRegistry start(Path dir, int port) {
        SchemaJournal journal = SchemaJournal.open(dir);
        try {
            SchemaStore store = new SchemaStore(journal::append);
            journal.replay(store::replay);
            return new EmbeddedRegistry(listen(store, port), journal);
        } catch (RuntimeException e) {
            journal.close();
            throw e;
        }
    }

    public URI url() {
        return url;
    }

    @Override
    public void close() {
        try {
            server.stop();
        } finally {
            journal.close();
        }
    }

    private static Javalin listen(SchemaStore store, int port) {
        QueuedThreadPool threads = new QueuedThreadPool(64, 2);
        threads.setName("registry");
        return Javalin.start(config -> {
            config.jetty.threadPool = threads;
            config.jetty.addConnector(
                    (server, http) -> bound(new ServerConnector(server, 1, 1, new HttpConnectionFactory(http)), port));
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.routes.before(LocalRequests::check);
            new RegistryRoutes(store).addTo(config.routes);
        });
    }

    /** Binds before Jetty starts, because Jetty would log a taken port with a stack trace. */
    private static ServerConnector bound(ServerConnector connector, int port) {
        connector.setHost(HOST);
        connector.setPort(port);
        try {
            connector.open();
            return connector;
        } catch (IOException e) {
            IOException cause = e.getCause() instanceof BindException taken ? taken : e;
            throw new UncheckedIOException(
                    "the schema registry cannot listen on port " + port + ": " + cause.getMessage(), cause);
        }
    }
}
