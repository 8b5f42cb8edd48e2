package org.maxstab.io.format;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The ways in which binary formats store a real number. */
public enum NumberType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT32(4),
    FLOAT64(8);

    private static final int CHUNK_NUMBERS = 8192;

    private final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    /** Returns the size of one number. */
    public int bytes() {
        return bytes;
    }

    /** Reads this many numbers. */
    public double[] read(InputStream in, ByteOrder order, int count) throws IOException {
        double[] values = new double[count];
        byte[] chunk = new byte[Math.min(count, CHUNK_NUMBERS) * bytes];
        for (int done = 0; done < count; ) {
            int length = Math.min(count - done, CHUNK_NUMBERS) * bytes;
            if (in.readNBytes(chunk, 0, length) < length) {
                throw new EOFException();
            }
            ByteBuffer buffer = ByteBuffer.wrap(chunk, 0, length).order(order);
            while (buffer.hasRemaining()) {
                values[done++] = next(buffer);
            }
        }
        return values;
    }

    /** Takes one number from a buffer. */
    public double next(ByteBuffer buffer) {
        return switch (this) {
            case INT8 -> buffer.get();
            case UINT8 -> Byte.toUnsignedInt(buffer.get());
            case INT16 -> buffer.getShort();
            case UINT16 -> Short.toUnsignedInt(buffer.getShort());
            case INT32 -> buffer.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
            case INT64 -> (double) buffer.getLong();
            case UINT64 -> unsigned(buffer.getLong());
            case FLOAT32 -> buffer.getFloat();
            case FLOAT64 -> buffer.getDouble();
        };
    }

    private static double unsigned(long value) {
        return value >= 0 ? (double) value : 2 * (double) ((value >>> 1) | (value & 1));
    }
}
