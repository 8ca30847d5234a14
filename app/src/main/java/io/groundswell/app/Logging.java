package io.groundswell.app;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs to standard error, one line for each message, and then any stack trace, indented. Unless {@code --verbose} is
 * given, libraries speak only of errors, and repeated lines are left out by a {@link LogRateLimit}.
 */
public final class Logging extends ContextAwareBase implements Configurator {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029]");
    /** These call a normal recovery after a crash an error. A fault that Streams cannot recover from is reported anyway. */
    private static final List<String> ROUTINE_ERRORS =
            List.of("kafka.server.ControllerApis", "org.apache.kafka.streams.processor.internals.TaskManager");

    private static volatile boolean verbose;

    @Override
    public ExecutionStatus configure(LoggerContext context) {
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setContext(context);
        encoder.setLayout(new Line());
        encoder.start();
        ConsoleAppender<ILoggingEvent> appender = new RateLimitedAppender();
        appender.setContext(context);
        appender.setTarget("System.err");
        appender.setEncoder(encoder);
        appender.start();
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.ERROR);
        context.getLogger("io.groundswell").setLevel(Level.INFO);
        ROUTINE_ERRORS.forEach(name -> context.getLogger(name).setLevel(Level.OFF));
        // WebGraph logs a damaged file and then throws. The error that follows says more, and names the file.
        context.getLogger("it.unimi.dsi.webgraph").setLevel(Level.OFF);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    static void showAll() {
        verbose = true;
        ((LoggerContext) LoggerFactory.getILoggerFactory())
                .getLoggerList()
                .forEach(logger -> logger.setLevel(Level.INFO));
    }

    /** Users' text cannot start a line of its own, or move the cursor. */
    static String oneLine(String text) {
        return CONTROL.matcher(text)
                .replaceAll(
                        found -> String.format("\\\\u%04x", (int) found.group().charAt(0)));
    }

    private static final class RateLimitedAppender extends ConsoleAppender<ILoggingEvent> {
        private final LogRateLimit limit = new LogRateLimit(Clock.systemUTC(), this::report);

        /** A flood is also reported when no line follows it. */
        @Override
        public void start() {
            super.start();
            var unused = Executors.newSingleThreadScheduledExecutor(task -> {
                        Thread thread = new Thread(task, "groundswell-log");
                        thread.setDaemon(true);
                        return thread;
                    })
                    .scheduleWithFixedDelay(limit::reportEndedPeriods, 5, 5, TimeUnit.SECONDS);
            Runtime.getRuntime().addShutdownHook(new Thread(limit::reportAll));
        }

        @Override
        protected void append(ILoggingEvent event) {
            if (verbose || limit.allows(event)) {
                super.append(event);
            }
        }

        private void report(Level level, String text) {
            LoggingEvent event = new LoggingEvent();
            event.setLoggerName(LogRateLimit.class.getName());
            event.setInstant(Instant.now());
            event.setLevel(level);
            event.setMessage(text);
            // Logback would otherwise ask the event's context for this map, and the event has no context.
            event.setMDCPropertyMap(Map.of());
            super.append(event);
        }
    }

    private static final class Line extends LayoutBase<ILoggingEvent> {
        @Override
        public String doLayout(ILoggingEvent event) {
            boolean own = event.getLoggerName().startsWith("io.groundswell");
            StringBuilder line = new StringBuilder()
                    .append(event.getInstant().truncatedTo(ChronoUnit.MILLIS))
                    .append(' ')
                    .append(event.getLevel())
                    .append(' ');
            line.append(own ? "" : event.getLoggerName() + ": ").append(oneLine(event.getFormattedMessage()));
            IThrowableProxy fault = event.getThrowableProxy();
            if (fault != null && (verbose || own)) {
                ThrowableProxyUtil.asString(fault)
                        .lines()
                        .forEach(frame -> line.append("\n    ").append(oneLine(frame.strip())));
            } else if (fault != null) {
                line.append(": ").append(oneLine(String.valueOf(fault.getMessage())));
            }
            return line.append('\n').toString();
        }
    }
}
