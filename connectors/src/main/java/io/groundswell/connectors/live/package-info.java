/** Sources that go on: a growing file, a feed's URL, and GDELT's updates. */
@NullMarked
package io.groundswell.connectors.live;

import org.jspecify.annotations.NullMarked;
