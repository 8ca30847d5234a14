package io.groundswell.topology.rebuild;

/**
 * How far one input topic can be relied on.
 *
 * @param lostStart whether Kafka has removed its first records
 * @param partitioned whether it has several partitions. Kafka then does not say in which order records without a key came.
 * @param stateDecides whether the former state is whole, and was made by the same reading of the records. It then
 *     knows which version was the last.
 */
public record InputCondition(boolean lostStart, boolean partitioned, boolean stateDecides) {

    /** Whether the former state stands in for what the topic lacks. Compaction, for one, removes records without moving the start. */
    public boolean needsState() {
        return lostStart || stateDecides;
    }
}
