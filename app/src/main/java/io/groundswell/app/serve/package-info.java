/** The commands that run until they are stopped: {@code serve}, {@code demo} and {@code kafka}. */
@NullMarked
package io.groundswell.app.serve;

import org.jspecify.annotations.NullMarked;
