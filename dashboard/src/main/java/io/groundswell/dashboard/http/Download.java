package io.groundswell.dashboard.http;

import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import org.eclipse.jetty.ee10.servlet.ServletChannel;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A streamed answer that a client cannot mistake for complete when it is not. Nothing is sent until the first buffer is
 * full, so an early failure can still become an ordinary error answer. After that, a failure must {@link #abort} the
 * connection.
 */
public final class Download extends OutputStream {
    private static final Logger LOG = LoggerFactory.getLogger(Download.class);
    private static final int BUFFER_BYTES = 64 * 1024;

    private final Context context;
    private final String mediaType;
    private final String fileName;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private boolean begun;
    private boolean clientGone;

    /** Writes the content of a download. */
    public interface Body {
        void writeTo(OutputStream out) throws IOException;
    }

    public Download(Context context, String mediaType, String fileName) {
        this.context = context;
        this.mediaType = mediaType;
        this.fileName = fileName;
    }

    @Override
    public void write(int b) {
        pending.write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        pending.write(bytes, offset, length);
        if (pending.size() >= BUFFER_BYTES) {
            sendPending();
        }
    }

    /** Writes the whole answer. A failure is thrown if nothing has been sent yet, and otherwise breaks the connection. */
    public void send(Body body) throws IOException {
        try {
            body.writeTo(this);
            sendPending();
        } catch (Throwable e) {
            if (!begun) {
                throw e;
            }
            abort(e);
            // A client that has gone is no fault of the server's.
            if (!clientGone) {
                LOG.warn("An export broke off", e);
            }
        }
    }

    /** Leaves out the last chunk, and resets the connection for HTTP/1.0 clients, which have no chunks to miss. */
    private void abort(Throwable cause) {
        ServletChannel channel =
                ServletContextRequest.getServletContextRequest(context.req()).getServletChannel();
        try {
            if (channel.getEndPoint().getTransport() instanceof SocketChannel socket) {
                socket.setOption(StandardSocketOptions.SO_LINGER, 0);
            }
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
        channel.abort(cause);
    }

    private void sendPending() throws IOException {
        if (!begun) {
            begun = true;
            context.contentType(mediaType);
            context.header("Content-Disposition", "attachment; filename=\"" + fileName + "\"");
            // Unasked, Jetty sends no chunks after "Connection: close", and the end of the connection ends the body.
            context.header("Transfer-Encoding", "chunked");
        }
        try {
            pending.writeTo(context.res().getOutputStream());
            context.res().flushBuffer();
        } catch (IOException e) {
            clientGone = true;
            throw e;
        }
        pending.reset();
    }
}
