/**
 * Queries between instances. A call is {@code POST /internal/v1/{part}/{partition}/{method}} with the arguments as a JSON
 * array, and the answer is the result as JSON. It is no public interface: instances of one pipeline run one version.
 */
@NullMarked
package io.groundswell.topology.remote;

import org.jspecify.annotations.NullMarked;
