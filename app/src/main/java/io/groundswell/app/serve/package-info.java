/** The commands that run a pipeline or change its state: {@code serve}, {@code demo}, {@code kafka}, {@code rebuild} and {@code reset}. */
@NullMarked
package io.groundswell.app.serve;

import org.jspecify.annotations.NullMarked;
