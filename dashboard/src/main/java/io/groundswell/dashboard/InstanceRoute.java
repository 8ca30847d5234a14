package io.groundswell.dashboard;

import io.groundswell.topology.query.InstanceCalls;
import io.javalin.http.Context;

/** Carries another instance's call to the state that this one holds. */
final class InstanceRoute {
    static final String PATH = "/internal/v1/{part}/{partition}/{method}";

    private final InstanceCalls calls;

    InstanceRoute(InstanceCalls calls) {
        this.calls = calls;
    }

    void answer(Context context) {
        byte[] answer = calls.answer(
                context.pathParam("part"),
                Integer.parseInt(context.pathParam("partition")),
                context.pathParam("method"),
                IntakeRoutes.body(context));
        context.contentType(Json.MEDIA_TYPE).result(answer);
    }
}
