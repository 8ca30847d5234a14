/** Sends alerts and stories to a URL of the user's. */
@NullMarked
package io.groundswell.dashboard.webhook;

import org.jspecify.annotations.NullMarked;
