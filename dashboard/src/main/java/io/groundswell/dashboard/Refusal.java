package io.groundswell.dashboard;

import io.javalin.http.HttpStatus;

/** A request that cannot be met, with a message for its sender. */
final class Refusal extends RuntimeException {
    private static final int MAX_QUOTED = 80;

    private final HttpStatus status;

    Refusal(HttpStatus status, String message) {
        super(message);
        this.status = status;
    }

    static Refusal badRequest(String message) {
        return new Refusal(HttpStatus.BAD_REQUEST, message);
    }

    static Refusal notFound(String message) {
        return new Refusal(HttpStatus.NOT_FOUND, message);
    }

    /** The sender's own text, cut to fit a message. */
    static String quote(String text) {
        boolean fits = text.codePointCount(0, text.length()) <= MAX_QUOTED;
        return '"' + (fits ? text : text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED)) + "…") + '"';
    }

    HttpStatus status() {
        return status;
    }
}
