/** Where schemas get their ids: a client of Confluent's REST API, and a registry in memory. */
@NullMarked
package io.groundswell.serdes.registry;

import org.jspecify.annotations.NullMarked;
