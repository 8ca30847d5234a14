package io.groundswell.connectors.format;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What a column of an edge list holds. */
enum Column {
    SOURCE("source src from fromnodeid sourceid fromid node1 id1"),
    TARGET("target dst dest destination tgt to tonodeid targetid toid node2 id2"),
    WEIGHT("weight rating"),
    TIME("time timestamp ts date datetime unixts unixtime createdat"),
    OP("op operation"),
    /** Gephi's: Directed or Undirected. */
    TYPE("type"),
    IGNORED("");

    private final String headings;

    Column(String headings) {
        this.headings = headings;
    }

    /** The column that a header calls so, whatever its case and punctuation. */
    static Column headed(String heading) {
        String plain = heading.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
        return Arrays.stream(values())
                .filter(column -> List.of(column.headings.split(" ", -1)).contains(plain))
                .findFirst()
                .orElse(IGNORED);
    }

    @Override
    public String toString() {
        return this == IGNORED ? "-" : name().toLowerCase(Locale.ROOT);
    }
}
