package io.groundswell.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/**
 * Checks every request but the health checks.
 *
 * <p>If the instance has a token, a program sends it as a bearer token, and a browser as the password of HTTP Basic. If
 * it has none, only requests for the instance's own host names are answered. That stops DNS rebinding, where a web page
 * points a name of its own at this address and reads the answers.
 *
 * <p>In both cases a POST, PUT or DELETE from another site's page is refused, because a browser would send the stored password with
 * it.
 */
public final class AccessGuard {
    private static final Set<String> OPEN_PATHS = Set.of("/healthz", "/readyz");
    private static final Set<String> LOOPBACK_NAMES = Set.of("localhost", "127.0.0.1", "[::1]");

    private final Access access;

    public AccessGuard(Access access) {
        this.access = access;
    }

    public void check(Context context) {
        if (OPEN_PATHS.contains(context.path())) {
            return;
        }
        String host = Objects.requireNonNullElse(context.header("Host"), "").toLowerCase(Locale.ROOT);
        String token = access.token();
        if (token == null) {
            checkHost(host.replaceFirst(":\\d*$", ""));
        } else if (!MessageDigest.isEqual(shownToken(context), token.getBytes(UTF_8))) {
            context.header(
                    "WWW-Authenticate",
                    "Basic realm=\"Groundswell: any user name, and the token as password\", charset=\"UTF-8\"");
            throw new HttpError(
                    HttpStatus.UNAUTHORIZED, "this instance needs its token, as Authorization: Bearer TOKEN");
        }
        if (!context.method().equals(HandlerType.GET)
                && !context.method().equals(HandlerType.HEAD)
                && isCrossSite(context, host)) {
            throw new HttpError(HttpStatus.FORBIDDEN, "another site's page may not send to this instance");
        }
    }

    private void checkHost(String name) {
        if (!LOOPBACK_NAMES.contains(name) && !access.hostNames().contains(name)) {
            throw new HttpError(
                    HttpStatus.FORBIDDEN,
                    "this instance does not answer to " + HttpError.quote(name)
                            + ": start it with --token, or with that name in --advertised-url");
        }
    }

    private static boolean isCrossSite(Context context, String host) {
        String site = context.header("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = context.header("Origin");
        return origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host);
    }

    private static byte[] shownToken(Context context) {
        String[] parts =
                Objects.requireNonNullElse(context.header("Authorization"), "").split(" +", 2);
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Bearer")) {
            return parts[1].getBytes(UTF_8);
        }
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Basic")) {
            try {
                String pair = new String(Base64.getDecoder().decode(parts[1]), UTF_8);
                return pair.substring(pair.indexOf(':') + 1).getBytes(UTF_8);
            } catch (IllegalArgumentException notBase64) {
                return new byte[0];
            }
        }
        return new byte[0];
    }
}
