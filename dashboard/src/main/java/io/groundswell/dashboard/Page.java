package io.groundswell.dashboard;

import static java.util.Objects.requireNonNull;

import io.javalin.config.JavalinConfig;
import io.javalin.http.staticfiles.Location;
import java.util.Map;

/** Serves the web page's files from the class path. */
final class Page {
    private Page() {}

    static void install(JavalinConfig config) {
        // One by one: these WebJars list no folders, which static files need.
        library(config, "uplot", "1.6.30", "uPlot.esm.js");
        library(config, "uplot", "1.6.30", "uPlot.min.css");
        library(config, "d3", "7.9.0", "d3.min.js");
        config.staticFiles.add(files -> {
            files.directory = "/io/groundswell/dashboard/page";
            files.location = Location.CLASSPATH;
            // File names carry no version, so after an upgrade a cached module could meet a new one.
            files.headers = Map.of("Cache-Control", "no-cache");
        });
    }

    private static void library(JavalinConfig config, String name, String version, String file) {
        String resource = "/META-INF/resources/webjars/" + name + "/" + version + "/dist/" + file;
        config.routes.get(
                "/lib/" + name + "/" + file,
                context -> context.contentType(file.endsWith(".css") ? "text/css" : "text/javascript; charset=utf-8")
                        .header("Cache-Control", "max-age=3600")
                        .result(requireNonNull(Page.class.getResourceAsStream(resource))));
    }
}
