package io.groundswell.algorithms.sampling;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** State that can be written, and read into a new object that was made with the same arguments. */
public interface Storable {
    void write(DataOutput out) throws IOException;

    /** Afterwards this object goes on exactly as the written one would, random choices included. */
    void read(DataInput in) throws IOException;

    static void writeInts(DataOutput out, int[] values, int count) throws IOException {
        out.writeInt(count);
        for (int i = 0; i < count; i++) {
            out.writeInt(values[i]);
        }
    }

    static int[] readInts(DataInput in) throws IOException {
        int[] values = new int[in.readInt()];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readInt();
        }
        return values;
    }

    static void writeLongs(DataOutput out, long[] values, int count) throws IOException {
        out.writeInt(count);
        for (int i = 0; i < count; i++) {
            out.writeLong(values[i]);
        }
    }

    static long[] readLongs(DataInput in) throws IOException {
        long[] values = new long[in.readInt()];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readLong();
        }
        return values;
    }
}
