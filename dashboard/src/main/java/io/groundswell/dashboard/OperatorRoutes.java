package io.groundswell.dashboard;

import static java.util.Objects.requireNonNull;

import io.groundswell.topology.query.Operations;
import io.javalin.http.Context;
import java.util.Map;

/** The stages, the dead letters, and the API's own description. */
record OperatorRoutes(Operations operations) {
    private static final int DEFAULT_LETTERS = 20;

    void stages(Context context) {
        Json.answer(context, Map.of("stages", operations.stages()));
    }

    void deadLetters(Context context) {
        Json.answer(
                context, Map.of("deadLetters", operations.deadLetters(new Parameters(context).limit(DEFAULT_LETTERS))));
    }

    static void openApi(Context context) {
        context.contentType(Json.MEDIA_TYPE)
                .result(requireNonNull(OperatorRoutes.class.getResourceAsStream("openapi.json")));
    }
}
