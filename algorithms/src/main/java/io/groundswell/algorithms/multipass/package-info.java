/** Methods that read the edges several times, and keep a few values for each node in between. The edges must be distinct. */
@NullMarked
package io.groundswell.algorithms.multipass;

import org.jspecify.annotations.NullMarked;
