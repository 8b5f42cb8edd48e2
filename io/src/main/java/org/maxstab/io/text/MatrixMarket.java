package org.maxstab.io.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.Limits;

/** Reads the Matrix Market exchange format: coordinate files as sparse matrices, and arrays as dense ones. */
final class MatrixMarket {
    private static final Pattern BANNER = Pattern.compile("(?i)\\s*+.{0,16}?%MatrixMarket");
    private static final String NAME = "the matrix";

    private final Lines lines;
    private final Catalog catalog;
    private final boolean coordinate;
    private final int numbersPerValue;
    private final String symmetry;

    private MatrixMarket(Lines lines, Catalog catalog) {
        this.lines = lines;
        this.catalog = catalog;
        List<String> banner = Cells.split(lines.nextFilled().toLowerCase(Locale.ROOT), Cells.BLANKS);
        word(banner, 1, "matrix");
        coordinate = word(banner, 2, "coordinate", "array").equals("coordinate");
        String field = word(banner, 3, "real", "double", "integer", "unsigned-integer", "complex", "pattern");
        numbersPerValue = field.equals("complex") ? 2 : field.equals("pattern") && coordinate ? 0 : 1;
        symmetry = word(banner, 4, "general", "symmetric", "skew-symmetric", "hermitian");
    }

    static boolean matches(String text) {
        return BANNER.matcher(text).lookingAt();
    }

    static void read(String text, Catalog catalog) {
        Lines lines = new Lines(text);
        try {
            catalog.add(Catalog.UNNAMED, new MatrixMarket(lines, catalog).matrix());
        } catch (InvalidProblemException e) {
            throw lines.located(e);
        }
    }

    private Matrix matrix() {
        List<String> size = record(coordinate ? 3 : 2);
        long rows = Numbers.count(size.get(0));
        long columns = Numbers.count(size.get(1));
        Limits.shape(NAME, rows, columns);
        if (!isGeneral() && rows != columns) {
            throw new InvalidProblemException("a " + symmetry + " matrix cannot be " + rows + "x" + columns);
        }
        Matrix matrix = coordinate
                ? sparse((int) rows, (int) columns, Numbers.count(size.get(2)))
                : dense((int) rows, (int) columns);
        while (lines.skipBlank()) {
            if (!lines.nextFilled().startsWith("%")) {
                throw new InvalidProblemException("there are more entries than the header declares");
            }
        }
        return matrix;
    }

    private Matrix sparse(int rows, int columns, long entries) {
        lines.requireRoomFor(entries);
        catalog.reserveSparse(NAME, rows, columns, isGeneral() ? entries : 2 * entries);
        Matrix.SparseBuilder matrix = Matrix.sparse(rows, columns);
        int side = 0;
        for (long k = 0; k < entries; k++) {
            List<String> entry = record(2 + numbersPerValue);
            int i = index(entry.get(0));
            int j = index(entry.get(1));
            Complex value = value(entry, 2);
            matrix.add(i, j, value.re(), value.im());
            if (!isGeneral() && i != j) {
                if (side * Integer.signum(i - j) < 0) {
                    throw new InvalidProblemException("the header says " + symmetry + ", but both triangles have"
                            + " entries, so it is ambiguous whether to mirror them; say general if all are listed");
                }
                side = Integer.signum(i - j);
                matrix.add(j, i, mirrored(value).re(), mirrored(value).im());
            }
        }
        return matrix.build();
    }

    private Matrix dense(int rows, int columns) {
        lines.requireRoomFor((long) rows * columns / 2);
        double[] re = new double[catalog.reserveDense(NAME, rows, columns, true)];
        double[] im = new double[re.length];
        for (int j = 0; j < columns; j++) {
            for (int i = isGeneral() ? 0 : symmetry.equals("skew-symmetric") ? j + 1 : j; i < rows; i++) {
                Complex value = value(record(numbersPerValue), 0);
                if (!isGeneral()) {
                    re[j + i * rows] = mirrored(value).re();
                    im[j + i * rows] = mirrored(value).im();
                }
                re[i + j * rows] = value.re();
                im[i + j * rows] = value.im();
            }
        }
        return Matrix.ofColumns(rows, columns, re, im);
    }

    private boolean isGeneral() {
        return symmetry.equals("general");
    }

    private Complex mirrored(Complex value) {
        return switch (symmetry) {
            case "hermitian" -> value.conjugate();
            case "skew-symmetric" -> value.times(-1);
            default -> value;
        };
    }

    private Complex value(List<String> entry, int at) {
        if (numbersPerValue == 0) {
            return Complex.ONE;
        }
        Complex first = Numbers.require(entry.get(at));
        return numbersPerValue == 1
                ? first
                : new Complex(first.re(), Numbers.require(entry.get(at + 1)).re());
    }

    private List<String> record(int numbers) {
        String line = lines.nextFilled();
        while (line.startsWith("%")) {
            line = lines.nextFilled();
        }
        List<String> cells = Cells.split(line, Cells.BLANKS);
        if (cells.size() != numbers) {
            throw new InvalidProblemException("expected " + numbers + " numbers but found " + Numbers.quoted(line)
                    + (lines.hasNext() ? "" : "; the file may be truncated"));
        }
        return cells;
    }

    static int index(String fromOne) {
        return (int) Math.min(Numbers.count(fromOne), Integer.MAX_VALUE) - 1;
    }

    private static String word(List<String> banner, int at, String... known) {
        if (at >= banner.size() || !List.of(known).contains(banner.get(at))) {
            throw new InvalidProblemException(
                    "word " + (at + 1) + " of the Matrix Market header must be one of " + List.of(known));
        }
        return banner.get(at);
    }
}
