package io.groundswell.algorithms.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class NodeTableTest {
    @Test
    void aNodeForWhichAnArrayWouldBeTooLongIsRefusedAndChangesNothing() {
        NodeTable table = new NodeTable(100_000_000);
        for (int node = 0; node < 21; node++) {
            table.intern(NodeId.of("n" + node));
        }
        assertThatIllegalStateException()
                .isThrownBy(() -> table.intern(NodeId.of("late")))
                .withMessageContaining("at most 21 nodes");
        assertThatIllegalStateException().isThrownBy(() -> table.reserve(22));
        assertThat(table.capacity()).isEqualTo(21);
        assertThat(table.find(NodeId.of("late"))).isEqualTo(NodeTable.NONE);

        table.remove(3);
        assertThat(table.intern(NodeId.of("late"))).isEqualTo(3);
    }
}
