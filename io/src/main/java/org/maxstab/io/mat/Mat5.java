package org.maxstab.io.mat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.CompressedColumns;
import org.maxstab.io.format.Limits;
import org.maxstab.io.format.NumberType;

/**
 * Reads MAT files of versions 5 to 7 as a stream. Unlike a general MAT library it checks every declared size before it
 * allocates, and passes over the variables that are not wanted, so that these can be of any class and size.
 */
public final class Mat5 {
    /** The length of the file's header. */
    public static final int HEADER_BYTES = 128;

    static final int COMPRESSED = 15;
    private static final int MATRIX = 14;

    private static final int CELL_CLASS = 1;
    private static final int STRUCT_CLASS = 2;
    private static final int OBJECT_CLASS = 3;
    private static final int CHAR_CLASS = 4;
    private static final int SPARSE_CLASS = 5;
    private static final int LAST_NUMERIC_CLASS = 15;
    private static final int OPAQUE_CLASS = 17;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int LOGICAL_FLAG = 0x200;

    /** The most bytes of unrelated variables that are unpacked just for their checksums: about a second's work. */
    private static final long MAX_CHECKED_BYTES = 1L << 27;

    private final Catalog catalog;
    private final ByteOrder order;
    private boolean unpacking;
    private long skippedBytes;
    private long checkedBytes;
    private String variableName = "";

    private Mat5(Catalog catalog, ByteOrder order) {
        this.catalog = catalog;
        this.order = order;
    }

    /** Returns whether a file that starts with these bytes is of this format. */
    public static boolean matches(byte[] head) {
        return head.length >= HEADER_BYTES
                && ((head[124] == 0 && head[125] == 1 && head[126] == 'I' && head[127] == 'M')
                        || (head[124] == 1 && head[125] == 0 && head[126] == 'M' && head[127] == 'I'));
    }

    /** Reads a file of this many bytes. */
    public static void read(InputStream in, long size, Catalog catalog) throws IOException {
        ByteOrder order = in.readNBytes(HEADER_BYTES)[126] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        Mat5 reader = new Mat5(catalog, order);
        Elements file = new Elements(in, order, size - HEADER_BYTES);
        while (file.remaining() > 0) {
            long offset = size - file.remaining();
            Elements element = file.next();
            reader.unpacking = element.type() == COMPRESSED;
            if (reader.unpacking) {
                reader.compressed(element, offset);
            } else {
                reader.array(element, "", 0);
            }
            element.finish();
        }
    }

    /** Only the end of the stream has the checksum. It also covers the name, so it matters for every variable. */
    private void compressed(Elements element, long offset) throws IOException {
        variableName = "the variable";
        try (InputStream unpacked = new InflaterInputStream(element)) {
            Elements array = new Elements(unpacked, order, Long.MAX_VALUE).next();
            if (array(array, "", 0)) {
                countSkipped(array);
            } else if (checkedBytes + array.remaining() > MAX_CHECKED_BYTES) {
                return;
            }
            checkedBytes += unpacked.skip(Limits.BYTES);
            if (unpacked.read() >= 0 || checkedBytes > MAX_CHECKED_BYTES + Limits.BYTES) {
                throw new ZipException("it is longer than it declares");
            }
        } catch (ZipException e) {
            throw Elements.damaged(
                    variableName + " at byte " + offset + " cannot be unpacked (" + e.getMessage() + ")");
        }
    }

    /** Reads one array, which has a name already if it is a field. Returns whether any entries were decoded. */
    private boolean array(Elements array, String fieldName, int depth) throws IOException {
        Limits.depth(depth);
        if (array.type() != MATRIX) {
            throw Elements.damaged("an element of type " + array.type() + " stands where a variable should");
        }
        if (array.remaining() == 0) {
            catalog.addAbsent(fieldName);
            return false;
        }
        int flags = (int) (long) array.nextHeader(1)[0];
        int arrayClass = flags & 0xff;
        double[] shape = arrayClass == OPAQUE_CLASS ? new double[] {1, 1} : array.nextHeader(2);
        String ownName = array.nextText();
        String name = depth == 0 ? ownName : fieldName;
        if (name.isEmpty()) {
            return false; // MATLAB's own storage for the objects of the file.
        }
        variableName = depth == 0 ? name : variableName;
        boolean flat = true;
        for (int k = 2; k < shape.length; k++) {
            flat &= shape[k] == 1;
        }
        if (arrayClass == OPAQUE_CLASS) {
            array.nextText();
            catalog.addObject(name, array.nextText());
        } else if (arrayClass == OBJECT_CLASS) {
            catalog.addObject(name, array.nextText());
        } else if (arrayClass == STRUCT_CLASS && flat && shape[0] == 1 && shape[1] == 1) {
            return struct(array, name, depth);
        } else if (arrayClass < SPARSE_CLASS || arrayClass > LAST_NUMERIC_CLASS) {
            catalog.addOther(name, describe(arrayClass));
        } else if (!flat) {
            catalog.addOther(name, "an array of " + shape.length + " dimensions");
        } else if (!catalog.wants(name)) {
            catalog.addUnread(name, (long) shape[0], (long) shape[1]);
        } else {
            Limits.shape(name, (long) shape[0], (long) shape[1]);
            int rows = (int) shape[0];
            int columns = (int) shape[1];
            catalog.add(
                    name,
                    arrayClass == SPARSE_CLASS
                            ? sparse(array, name, rows, columns, flags)
                            : dense(array, name, rows, columns, (flags & COMPLEX_FLAG) != 0));
            return true;
        }
        return false;
    }

    private boolean struct(Elements struct, String name, int depth) throws IOException {
        catalog.addOther(name, Catalog.STRUCT);
        int width = (int) struct.nextHeader(1)[0];
        String names = struct.nextText();
        boolean decoded = false;
        for (int at = 0; width > 0 && width <= names.length() - at; at += width) {
            String padded = names.substring(at, at + width) + '\0';
            Elements field = struct.next();
            decoded |= array(field, name + "." + padded.substring(0, padded.indexOf('\0')), depth + 1);
            countSkipped(field);
            field.finish();
        }
        return decoded;
    }

    private Matrix dense(Elements array, String name, int rows, int columns, boolean complex) throws IOException {
        int size = catalog.reserveDense(name, rows, columns, complex);
        double[] re = entries(array.next(), name, size);
        return Matrix.ofColumns(rows, columns, re, complex ? entries(array.next(), name, size) : null);
    }

    private Matrix sparse(Elements array, String name, int rows, int columns, int flags) throws IOException {
        Elements indices = array.next();
        catalog.reserveSparse(name, rows, columns, indices.count());
        double[] row = indices.numbers();
        double[] start = entries(array.next(), name, columns + 1);
        Elements values = array.next();
        // MATLAB labels the values of a logical sparse matrix as doubles, but writes one byte for each.
        boolean bytes = (flags & LOGICAL_FLAG) != 0 && values.remaining() <= row.length;
        double[] re = bytes
                ? NumberType.UINT8.read(values, order, (int) values.remaining())
                : atMost(values, name, row.length);
        double[] im = (flags & COMPLEX_FLAG) != 0 ? atMost(array.next(), name, row.length) : null;
        return new CompressedColumns(start, row, re, im).toMatrix(name, rows, columns);
    }

    private static double[] entries(Elements element, String name, int count) throws IOException {
        if (element.count() != count) {
            throw Elements.damaged(name + " needs " + count + " numbers but holds " + element.count());
        }
        return element.numbers();
    }

    private static double[] atMost(Elements element, String name, int count) throws IOException {
        if (element.count() > Math.max(1, count)) {
            throw Elements.damaged(name + " has more values than indices");
        }
        return element.numbers();
    }

    private void countSkipped(Elements element) {
        skippedBytes += unpacking ? element.remaining() : 0;
        if (skippedBytes > Limits.BYTES) {
            throw new InvalidProblemException("its structs hold more unrelated data than the limit of "
                    + (Limits.BYTES >> 20) + " MB; save the plant in a file of its own");
        }
    }

    private static String describe(int arrayClass) {
        return switch (arrayClass) {
            case CELL_CLASS -> "a cell array";
            case STRUCT_CLASS -> "an array of structs";
            case CHAR_CLASS -> "text";
            default -> "a function or an object";
        };
    }
}
