/** The schema registry that runs beside the embedded broker. */
@NullMarked
package io.groundswell.app.registry;

import org.jspecify.annotations.NullMarked;
