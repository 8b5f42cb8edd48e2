package org.maxstab.io.result;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Matrix;

/** Writes variables as an uncompressed, little-endian MAT file of version 5. */
final class MatWriter {
    private static final int INT8 = 1;
    private static final int UINT8 = 2;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int DOUBLE = 9;
    private static final int ARRAY = 14;
    private static final int UTF16 = 17;
    private static final int UTF32 = 18;

    private static final int CELL_CLASS = 1;
    private static final int STRUCT_CLASS = 2;
    private static final int CHAR_CLASS = 4;
    private static final int SPARSE_CLASS = 5;
    private static final int DOUBLE_CLASS = 6;
    private static final int UINT8_CLASS = 9;
    private static final int LOGICAL_FLAG = 0x200;
    private static final int COMPLEX_FLAG = 0x800;

    private static final int HEADER_TEXT_BYTES = 116;
    private static final int FIELD_NAME_BYTES = 32;
    private static final int ALIGNMENT = 8;

    /** The bytes of one array, in order. They are kept apart so that a large matrix is not copied again. */
    private final List<byte[]> chunks = new ArrayList<>();

    private MatWriter() {}

    /** Writes text, numbers, truth values and matrices; lists as cells, maps as structs, and null as []. */
    static void write(Map<String, @Nullable Object> variables, OutputStream out) throws IOException {
        String title = "MATLAB 5.0 MAT-file, written by maxstab";
        out.write(ascii(title + " ".repeat(HEADER_TEXT_BYTES - title.length())));
        out.write(new byte[] {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 'I', 'M'});
        for (Map.Entry<String, @Nullable Object> variable : variables.entrySet()) {
            for (byte[] chunk : array(variable.getKey(), variable.getValue())) {
                out.write(chunk);
            }
        }
    }

    private static List<byte[]> array(String name, @Nullable Object value) throws IOException {
        MatWriter array = new MatWriter();
        if (value instanceof String text) {
            array.text(name, text);
        } else if (value instanceof Boolean truth) {
            array.header(name, UINT8_CLASS | LOGICAL_FLAG, 0, 1, 1);
            array.element(UINT8, new byte[] {(byte) (truth ? 1 : 0)});
        } else if (value instanceof List<?> items) {
            array.header(name, CELL_CLASS, 0, items.size(), 1);
            array.children(items);
        } else if (value instanceof Map<?, ?> fields) {
            array.struct(name, fields);
        } else {
            array.matrix(name, asMatrix(value));
        }
        array.chunks.add(
                0,
                integers(
                        ARRAY,
                        size(array.chunks.stream()
                                .mapToLong(chunk -> chunk.length)
                                .sum())));
        return array.chunks;
    }

    private static Matrix asMatrix(@Nullable Object value) {
        if (value instanceof Number number) {
            return Matrix.of(new double[][] {{number.doubleValue()}});
        } else if (value instanceof Complex z) {
            return Matrix.of(new double[][] {{z.re()}}, new double[][] {{z.im()}});
        } else if (value instanceof double[] vector) {
            return Matrix.ofColumns(vector.length, 1, vector, null);
        }
        return value == null ? Matrix.of(new double[0][]) : (Matrix) value;
    }

    private void text(String name, String text) {
        int length = text.codePointCount(0, text.length());
        header(name, CHAR_CLASS, 0, 1, length);
        if (length == text.length()) {
            element(UTF16, text.getBytes(StandardCharsets.UTF_16LE));
        } else {
            // Readers disagree on how long a surrogate pair is.
            element(UTF32, integers(text.codePoints().toArray()));
        }
    }

    private void struct(String name, Map<?, ?> fields) throws IOException {
        header(name, STRUCT_CLASS, 0, 1, 1);
        // The length of the names is always in the packed form, in which the size shares a word with the type.
        chunks.add(integers(Integer.BYTES << 16 | INT32, FIELD_NAME_BYTES));
        StringBuilder names = new StringBuilder();
        for (Object key : fields.keySet()) {
            names.append(key)
                    .append("\0".repeat(FIELD_NAME_BYTES - key.toString().length()));
        }
        element(INT8, ascii(names.toString()));
        children(fields.values());
    }

    private void children(Iterable<?> values) throws IOException {
        for (Object value : values) {
            chunks.addAll(array("", value));
        }
    }

    private void matrix(String name, Matrix matrix) throws IOException {
        int complex = matrix.isComplex() ? COMPLEX_FLAG : 0;
        if (matrix.isSparse() && matrix.nonzeros() > 0) {
            CompressedColumns columns = CompressedColumns.of(matrix);
            header(name, SPARSE_CLASS | complex, columns.row().length, matrix.rows(), matrix.columns());
            element(INT32, integers(columns.row()));
            element(INT32, integers(columns.start()));
            element(DOUBLE, doubles(columns.re()));
            if (matrix.isComplex()) {
                element(DOUBLE, doubles(columns.im()));
            }
        } else {
            header(name, DOUBLE_CLASS | complex, 0, matrix.rows(), matrix.columns());
            element(DOUBLE, densePart(matrix, false));
            if (matrix.isComplex()) {
                element(DOUBLE, densePart(matrix, true));
            }
        }
    }

    private void header(String name, int flags, int nonzeros, int rows, int columns) {
        element(UINT32, integers(flags, nonzeros));
        element(INT32, integers(rows, columns));
        element(INT8, ascii(name));
    }

    private void element(int type, byte[] data) {
        chunks.add(integers(type, data.length));
        chunks.add(data);
        chunks.add(new byte[Math.floorMod(-data.length, ALIGNMENT)]);
    }

    private static byte[] densePart(Matrix matrix, boolean imaginary) throws IOException {
        byte[] bytes = new byte[size((long) Double.BYTES * matrix.rows() * matrix.columns())];
        ByteBuffer buffer = view(bytes);
        matrix.forEachNonzero(
                (i, j, re, im) -> buffer.putDouble(Double.BYTES * (i + j * matrix.rows()), imaginary ? im : re));
        return bytes;
    }

    private static byte[] doubles(double[] values) throws IOException {
        byte[] bytes = new byte[size((long) Double.BYTES * values.length)];
        view(bytes).asDoubleBuffer().put(values);
        return bytes;
    }

    private static byte[] integers(int... values) {
        byte[] bytes = new byte[Integer.BYTES * values.length];
        view(bytes).asIntBuffer().put(values);
        return bytes;
    }

    private static int size(long bytes) throws IOException {
        if (bytes > Integer.MAX_VALUE - ALIGNMENT) {
            throw new IOException("a variable of a MAT file may take 2 GB; save the result as .json");
        }
        return (int) bytes;
    }

    private static ByteBuffer view(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
