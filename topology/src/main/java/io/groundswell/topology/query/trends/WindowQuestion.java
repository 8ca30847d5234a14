package io.groundswell.topology.query.trends;

/** A question about one window. Equal questions have the same answer. */
public interface WindowQuestion {
    long window();
}
