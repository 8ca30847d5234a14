package io.groundswell.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Times;
import io.groundswell.topology.query.routing.Partitions;
import io.javalin.http.Context;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A request's query parameters, checked. An empty one counts as left out. */
public final class QueryParameters {
    /** The parameters {@code from} and {@code to}. An end that was left out is null. */
    public record Period(@Nullable Instant from, @Nullable Instant to) {
        public boolean isGiven() {
            return from != null || to != null;
        }
    }

    private final Map<String, List<String>> values = new HashMap<>();

    /** Decodes the query itself, because Javalin drops a badly encoded parameter and the answer would ignore it. */
    public QueryParameters(Context context) {
        for (String pair : Objects.requireNonNullElse(context.queryString(), "").split("&", -1)) {
            int equals = pair.indexOf('=');
            if (equals > 0) {
                values.computeIfAbsent(decode(pair.substring(0, equals)), any -> new ArrayList<>())
                        .add(decode(pair.substring(equals + 1)));
            }
        }
    }

    public @Nullable String text(String name) {
        return all(name).stream().reduce((earlier, later) -> later).orElse(null);
    }

    public List<String> all(String name) {
        return values.getOrDefault(name, List.of()).stream()
                .filter(value -> !value.isBlank())
                .toList();
    }

    public String required(String name, String example) {
        String value = text(name);
        if (value == null) {
            throw HttpError.badRequest(name + " is required, as in ?" + name + "=" + example);
        }
        return value;
    }

    public int limit(int otherwise) {
        return Objects.requireNonNullElse(count("limit", Partitions.MAX_LIMIT), otherwise);
    }

    /** A whole number from 1 to {@code most}. */
    public @Nullable Integer count(String name, int most) {
        String value = text(name);
        if (value == null) {
            return null;
        }
        int count = value.matches("[0-9]{1,9}") ? Integer.parseInt(value) : 0;
        if (count < 1 || count > most) {
            throw wrong(name, "a whole number from 1 to " + most, value);
        }
        return count;
    }

    public <E extends Enum<E>> E choice(String name, E otherwise) {
        String value = text(name);
        if (value == null) {
            return otherwise;
        }
        List<E> choices = List.of(otherwise.getDeclaringClass().getEnumConstants());
        for (E choice : choices) {
            if (Json.word(choice).equalsIgnoreCase(value)) {
                return choice;
            }
        }
        throw wrong(name, choices.stream().map(Json::word).collect(Collectors.joining(", ", "one of ", "")), value);
    }

    public @Nullable Instant time(String name) {
        String value = text(name);
        if (value == null) {
            return null;
        }
        try {
            // An offset's plus sign arrives as a space unless the sender encoded it.
            return Times.parse(value.replaceFirst("(T[0-9:.]{2,18}) (?=[0-9])", "$1+"));
        } catch (InvalidEvent e) {
            throw wrong(name, "a time such as 2022-02-24T05:00:00Z, a date or a Unix time", value);
        }
    }

    public Period period() {
        Instant from = time("from");
        Instant to = time("to");
        if (from != null && to != null && from.isAfter(to)) {
            throw HttpError.badRequest("from (" + from + ") must not be after to (" + to + ")");
        }
        return new Period(from, to);
    }

    private static String decode(String encoded) {
        try {
            return URLDecoder.decode(encoded, UTF_8);
        } catch (IllegalArgumentException e) {
            throw HttpError.badRequest(HttpError.quote(encoded) + " is not percent-encoded; write % as %25");
        }
    }

    private static HttpError wrong(String name, String wanted, String value) {
        return HttpError.badRequest(name + " must be " + wanted + ", not " + HttpError.quote(value));
    }
}
