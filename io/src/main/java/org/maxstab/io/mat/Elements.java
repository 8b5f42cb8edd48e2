package org.maxstab.io.mat;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.format.NumberType;
import org.maxstab.io.format.Source;

/** A run of MAT v5 data elements, which is also the stream of their bytes. It never reads past its own end. */
final class Elements extends InputStream {
    /** The most bytes of a name, a list of field names or a list of dimensions. */
    private static final int MAX_HEADER_BYTES = 1 << 22;

    private final InputStream in;
    private final ByteOrder order;
    private final int type;
    private final int padding;
    private long remaining;

    Elements(InputStream in, ByteOrder order, long length) {
        this(in, order, length, 0, 0);
    }

    private Elements(InputStream in, ByteOrder order, long length, int type, int padding) {
        this.in = in;
        this.order = order;
        this.remaining = length;
        this.type = type;
        this.padding = padding;
    }

    int type() {
        return type;
    }

    long remaining() {
        return remaining;
    }

    /** Opens the next element. It must be finished before another is opened. */
    Elements next() throws IOException {
        int tag = nextInt();
        boolean small = tag >>> 16 != 0;
        long length = small ? tag >>> 16 : Integer.toUnsignedLong(nextInt());
        if (length > remaining) {
            throw new EOFException();
        }
        if (small && length > 4) {
            throw damaged("an element has an invalid tag");
        }
        long padded = small ? 4 : tag == Mat5.COMPRESSED ? length : Math.min((length + 7) & ~7L, remaining);
        return new Elements(this, order, length, tag & 0xffff, (int) (padded - length));
    }

    /** Moves past what is left of this element. */
    void finish() throws IOException {
        in.skipNBytes(remaining + padding);
        remaining = 0;
    }

    /** Returns how many numbers this element holds. */
    long count() {
        return remaining / numberType().bytes();
    }

    /** Reads this element as numbers. The caller has checked {@link #count}. */
    double[] numbers() throws IOException {
        double[] values = numberType().read(this, order, (int) count());
        finish();
        return values;
    }

    /** Reads the next element as a short list of numbers. */
    double[] nextHeader(int leastCount) throws IOException {
        Elements element = next();
        if (element.remaining > MAX_HEADER_BYTES || element.count() < leastCount) {
            throw damaged("a variable has an invalid header");
        }
        return element.numbers();
    }

    /** Reads the next element as one character a byte. */
    String nextText() throws IOException {
        Elements element = next();
        if (element.remaining > MAX_HEADER_BYTES) {
            throw damaged("a name is " + element.remaining + " bytes long");
        }
        byte[] bytes = element.readAllBytes();
        element.finish();
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (remaining == 0) {
            return length == 0 ? 0 : -1;
        }
        int count = in.read(buffer, offset, (int) Math.min(length, remaining));
        if (count < 0) {
            throw new EOFException();
        }
        remaining -= count;
        return count;
    }

    @Override
    public long skip(long count) throws IOException {
        long skipped = Math.min(count, remaining);
        in.skipNBytes(skipped);
        remaining -= skipped;
        return skipped;
    }

    static InvalidProblemException damaged(String cause) {
        return Source.damaged(cause);
    }

    private int nextInt() throws IOException {
        byte[] bytes = readNBytes(4);
        if (bytes.length < 4) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(order).getInt();
    }

    private NumberType numberType() {
        return switch (type) {
            case 1 -> NumberType.INT8;
            case 2 -> NumberType.UINT8;
            case 3 -> NumberType.INT16;
            case 4 -> NumberType.UINT16;
            case 5 -> NumberType.INT32;
            case 6 -> NumberType.UINT32;
            case 7 -> NumberType.FLOAT32;
            case 9 -> NumberType.FLOAT64;
            case 12 -> NumberType.INT64;
            case 13 -> NumberType.UINT64;
            default -> throw damaged("numbers are stored as the unknown type " + type);
        };
    }
}
