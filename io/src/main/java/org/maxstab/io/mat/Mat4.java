package org.maxstab.io.mat;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Matrix;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.NumberType;

/** Reads MAT files of version 4, which are a plain run of matrices with a header of five integers each. */
public final class Mat4 {
    private static final int HEADER_BYTES = 20;
    private static final int MAX_NAME_BYTES = 4096;
    private static final int TEXT = 1;
    private static final int SPARSE = 2;
    private static final List<NumberType> TYPES = List.of(
            NumberType.FLOAT64,
            NumberType.FLOAT32,
            NumberType.INT32,
            NumberType.INT16,
            NumberType.UINT16,
            NumberType.UINT8);

    private record Header(
            ByteOrder order, NumberType type, int kind, int rows, int columns, boolean complex, int nameBytes) {
        double dataBytes() {
            return (double) rows * columns * type.bytes() * (complex ? 2 : 1);
        }
    }

    private Mat4() {}

    /** Returns whether a file starts with a valid header; the format has no signature. */
    public static boolean matches(byte[] head) {
        return header(head) != null;
    }

    /** Reads a file of this many bytes. */
    public static void read(InputStream in, long size, Catalog catalog) throws IOException {
        for (long left = size; left > 0; ) {
            if (left < HEADER_BYTES) {
                throw new EOFException();
            }
            Header header = header(in.readNBytes(HEADER_BYTES));
            if (header == null) {
                throw Elements.damaged("a variable has an invalid header");
            }
            left -= HEADER_BYTES + header.nameBytes;
            if (header.dataBytes() > (double) left) {
                throw new EOFException();
            }
            left -= (long) header.dataBytes();
            String name = new String(in.readNBytes(header.nameBytes), StandardCharsets.ISO_8859_1).trim();
            variable(in, header, name, catalog);
        }
    }

    private static void variable(InputStream in, Header header, String name, Catalog catalog) throws IOException {
        if (header.kind == TEXT || (header.kind != SPARSE && !catalog.wants(name))) {
            in.skipNBytes((long) header.dataBytes());
            if (header.kind == TEXT) {
                catalog.addOther(name, "text");
            } else {
                catalog.addUnread(name, header.rows, header.columns);
            }
            return;
        }
        int count = catalog.reserveDense(name, header.rows, header.columns, header.complex);
        double[] re = header.type.read(in, header.order, count);
        double[] im = header.complex ? header.type.read(in, header.order, count) : null;
        catalog.add(
                name,
                header.kind == SPARSE
                        ? sparse(re, header, name, catalog)
                        : Matrix.ofColumns(header.rows, header.columns, re, im));
    }

    /** The table's columns are the row, the column, the real and the imaginary part. Its last row is the shape. */
    private static Matrix sparse(double[] table, Header header, String name, Catalog catalog) {
        int height = header.rows;
        if (height == 0 || header.columns < 3 || header.columns > 4 || header.complex) {
            throw Elements.damaged("the sparse matrix " + name + " has an invalid layout");
        }
        long rows = (long) table[height - 1];
        long columns = (long) table[2 * height - 1];
        catalog.reserveSparse(name, rows, columns, height - 1);
        Matrix.SparseBuilder matrix = Matrix.sparse((int) rows, (int) columns);
        for (int k = 0; k < height - 1; k++) {
            double im = header.columns == 4 ? table[3 * height + k] : 0;
            matrix.add((int) (table[k] - 1), (int) (table[height + k] - 1), table[2 * height + k], im);
        }
        return matrix.build();
    }

    /** The first integer has the decimal digits: byte order, 0, number type, kind of matrix. */
    private static @Nullable Header header(byte[] bytes) {
        if (bytes.length < HEADER_BYTES) {
            return null;
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        int code = buffer.getInt(0) - 1000;
        if (code < 0 || code >= 100) {
            code = buffer.order(ByteOrder.LITTLE_ENDIAN).getInt(0);
        }
        int rows = buffer.getInt(4);
        int columns = buffer.getInt(8);
        int complex = buffer.getInt(12);
        int nameBytes = buffer.getInt(16);
        boolean valid = code >= 0
                && code / 10 < TYPES.size()
                && code % 10 <= SPARSE
                && Math.min(rows, columns) >= 0
                && (complex == 0 || complex == 1)
                && nameBytes > 0
                && nameBytes <= MAX_NAME_BYTES;
        return valid
                ? new Header(buffer.order(), TYPES.get(code / 10), code % 10, rows, columns, complex == 1, nameBytes)
                : null;
    }
}
