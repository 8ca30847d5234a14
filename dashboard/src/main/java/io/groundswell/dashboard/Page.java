package io.groundswell.dashboard;

import io.javalin.config.JavalinConfig;
import io.javalin.http.staticfiles.Location;
import java.util.Map;

/** Serves the web page's files from the class path. */
final class Page {
    private Page() {}

    static void install(JavalinConfig config) {
        config.staticFiles.add(files -> {
            files.directory = "/io/groundswell/dashboard/page";
            files.location = Location.CLASSPATH;
            // File names carry no version, so after an upgrade a cached module could meet a new one.
            files.headers = Map.of("Cache-Control", "no-cache");
        });
    }
}
