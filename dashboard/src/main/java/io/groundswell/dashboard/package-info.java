/**
 * The HTTP API and the web page. Each group of routes is a thin adapter: parameters in, one question to the pipeline,
 * JSON out. The page's own files are resources, in the {@code page} folder beside these classes.
 */
@NullMarked
package io.groundswell.dashboard;

import org.jspecify.annotations.NullMarked;
