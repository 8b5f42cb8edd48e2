package org.maxstab.io.numpy;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.NumberType;
import org.maxstab.io.format.Rows;
import org.maxstab.io.format.Source;

/** Reads NumPy's {@code .npy} arrays and {@code .npz} archives. Pickled objects are never loaded. */
public final class NumPy {
    private static final String MAGIC = "\u0093NUMPY";
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*+'([<>|=]?)(\\w++)'");
    private static final Pattern ORDER = Pattern.compile("'fortran_order':\\s*+(True|False)");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*+\\(((?:\\d{1,18}+L?+,?+ *+){0,64}+)\\)");

    private NumPy() {}

    /** Returns whether a file that starts with these characters, one a byte, is an array. */
    public static boolean isArray(String head) {
        return head.startsWith(MAGIC);
    }

    /** Reads the arrays of an archive. */
    public static void readArchive(Path file, Catalog catalog) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("content.xml") != null) {
                throw new InvalidProblemException("it is a workbook or a document; save each matrix as a CSV file");
            }
            if (zip.getEntry("format.npy") != null && zip.getEntry("shape.npy") != null) {
                throw new InvalidProblemException(
                        "it is a sparse matrix of SciPy; save it with scipy.io.savemat or scipy.io.mmwrite");
            }
            for (Enumeration<? extends ZipEntry> entries = zip.entries(); entries.hasMoreElements(); ) {
                readEntry(zip, entries.nextElement(), catalog);
            }
        } catch (InvalidProblemException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new InvalidProblemException("the file is damaged: the archive's list of names is invalid", e);
        }
    }

    /** Reads one array of this many bytes, and returns whether its entries were read. */
    public static boolean readArray(InputStream in, long size, String name, Catalog catalog) throws IOException {
        String header = header(in);
        Matcher type = TYPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher sizes = SHAPE.matcher(header);
        if (!order.find() || !sizes.find()) {
            throw new InvalidProblemException("the file is damaged: " + name + " has an invalid header");
        }
        long[] shape = Arrays.stream(sizes.group(1).split("[L, ]+"))
                .filter(length -> !length.isEmpty())
                .mapToLong(NumPy::length)
                .toArray();
        String code = type.find() ? type.group(2) : "record";
        NumberType number = numberType(code);
        if (number == null || shape.length > 2) {
            String what = code.equals("O") ? "a pickled Python object" : "an array of NumPy's type " + code;
            catalog.addOther(name, number == null ? what : "an array of " + shape.length + " dimensions");
            return false;
        }
        long rows = shape.length == 2 ? shape[0] : 1;
        long columns = shape.length == 0 ? 1 : shape[shape.length - 1];
        boolean complex = code.startsWith("c");
        if ((double) rows * (double) columns * number.bytes() > (double) size) {
            throw new InvalidProblemException("the file is truncated or damaged: it is too short for " + name
                    + ", which is declared as " + rows + "x" + columns);
        }
        if (!catalog.wants(name)) {
            catalog.addUnread(name, rows, columns);
            return false;
        }
        int count = catalog.reserveDense(name, rows, columns, complex);
        ByteOrder bytes = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        boolean byColumns = order.group(1).equals("True");
        double[][] parts = parts(number.read(in, bytes, complex ? 2 * count : count), complex);
        if (in.read() >= 0) {
            throw new InvalidProblemException("more data follows the " + rows + "x" + columns + " entries of " + name
                    + ", so the file is damaged or holds several arrays; save them with numpy.savez");
        }
        for (int k = 0; k < parts.length && !byColumns; k++) {
            parts[k] = Rows.byColumns(parts[k], (int) rows, (int) columns);
        }
        Matrix matrix = Matrix.ofColumns((int) rows, (int) columns, parts[0], complex ? parts[1] : null);
        if (shape.length == 1) {
            catalog.addList(name, matrix);
        } else {
            catalog.add(name, matrix);
        }
        return true;
    }

    private static void readEntry(ZipFile zip, ZipEntry entry, Catalog catalog) throws IOException {
        String name = entry.getName();
        if (!name.endsWith(".npy")) {
            catalog.addOther(name, "a file in the archive, which must be unpacked to be read");
            return;
        }
        name = name.substring(0, name.length() - ".npy".length());
        try (CheckedInputStream in =
                new CheckedInputStream(new BufferedInputStream(zip.getInputStream(entry)), new CRC32())) {
            if (readArray(in, entry.getSize(), name, catalog)
                    && in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("its checksum is wrong");
            }
        } catch (ZipException e) {
            throw Source.damaged(name + " cannot be unpacked (" + e.getMessage() + ")");
        }
    }

    private static String header(InputStream in) throws IOException {
        String start = text(in, MAGIC.length() + 2);
        if (!isArray(start)) {
            throw new InvalidProblemException("the file is damaged: an array does not start as NumPy's do");
        }
        NumberType lengthType = start.charAt(MAGIC.length()) == 1 ? NumberType.UINT16 : NumberType.UINT32;
        double length = lengthType.read(in, ByteOrder.LITTLE_ENDIAN, 1)[0];
        if (length > MAX_HEADER_BYTES) {
            throw new InvalidProblemException(
                    "an array's header is longer than the limit of " + MAX_HEADER_BYTES + " bytes");
        }
        return text(in, (int) length);
    }

    private static String text(InputStream in, int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private static long length(String digits) {
        return digits.length() > 18 ? Long.MAX_VALUE : Long.parseLong(digits);
    }

    /** Returns the real parts, and the imaginary parts if the numbers are pairs. */
    private static double[][] parts(double[] numbers, boolean complex) {
        if (!complex) {
            return new double[][] {numbers};
        }
        double[][] parts = new double[2][numbers.length / 2];
        for (int k = 0; k < numbers.length; k++) {
            parts[k % 2][k / 2] = numbers[k];
        }
        return parts;
    }

    private static @Nullable NumberType numberType(String code) {
        return switch (code) {
            case "i1" -> NumberType.INT8;
            case "u1", "b1" -> NumberType.UINT8;
            case "i2" -> NumberType.INT16;
            case "u2" -> NumberType.UINT16;
            case "i4" -> NumberType.INT32;
            case "u4" -> NumberType.UINT32;
            case "i8" -> NumberType.INT64;
            case "u8" -> NumberType.UINT64;
            case "f4", "c8" -> NumberType.FLOAT32;
            case "f8", "c16" -> NumberType.FLOAT64;
            default -> null;
        };
    }
}
