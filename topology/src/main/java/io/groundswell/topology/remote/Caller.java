package io.groundswell.topology.remote;

import io.groundswell.topology.gather.Part;
import io.groundswell.topology.query.Unavailable;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Stands in for a part that another instance holds. Any failure is {@link Unavailable}: the part will turn up again. */
public final class Caller {
    private static final Duration CONNECT_WAIT = Duration.ofSeconds(2);
    private static final Duration ANSWER_WAIT = Duration.ofSeconds(15);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(CONNECT_WAIT)
            .build();
    private final String scheme;
    private final @Nullable String token;

    /** Streams passes on only each instance's host and port, so all must use the same scheme. */
    public Caller(String scheme, @Nullable String token) {
        this.scheme = scheme;
        this.token = token;
    }

    public <T> T at(String endpoint, Part<T> part, int partition) {
        String path = "/internal/v1/" + part.name() + "/" + partition + "/";
        return part.queries()
                .cast(Proxy.newProxyInstance(
                        part.queries().getClassLoader(),
                        new Class<?>[] {part.queries()},
                        (proxy, method, arguments) ->
                                call(endpoint, path, method, arguments == null ? new Object[0] : arguments)));
    }

    private @Nullable Object call(String endpoint, String path, Method method, Object[] arguments) {
        try {
            HttpRequest.Builder request = HttpRequest.newBuilder(
                            URI.create(scheme + "://" + endpoint + path + method.getName()))
                    .timeout(ANSWER_WAIT)
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofByteArray(CallJson.MAPPER.writeValueAsBytes(arguments)));
            if (token != null) {
                request.header("Authorization", "Bearer " + token);
            }
            HttpResponse<byte[]> response = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            if (response.statusCode() != 200) {
                throw new Unavailable("The instance at " + endpoint + refusal(response.statusCode()));
            }
            return CallJson.MAPPER.readValue(
                    response.body(), CallJson.MAPPER.constructType(method.getGenericReturnType()));
        } catch (IOException e) {
            throw new Unavailable("The instance at " + endpoint + " does not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("Stopped waiting for the instance at " + endpoint, e);
        }
    }

    private static String refusal(int status) {
        return switch (status) {
            case 401, 403 -> " refused the call: give every instance the same --token, and its own --advertised-url";
            case 503 -> " is restoring or rebalancing";
            default -> " answered " + status;
        };
    }
}
