/** The command line. This module is the only one that wires the others together. */
@NullMarked
package io.groundswell.app;

import org.jspecify.annotations.NullMarked;
