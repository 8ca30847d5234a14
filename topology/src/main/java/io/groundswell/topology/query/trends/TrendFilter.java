package io.groundswell.topology.query.trends;

import io.groundswell.topology.result.Direction;
import org.jspecify.annotations.Nullable;

/** Which trends are asked for. A null type means every type. */
record TrendFilter(long window, @Nullable String type, Direction direction, int limit) implements WindowQuestion {}
