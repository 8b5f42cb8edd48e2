package org.maxstab.io.format;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;

/** Collects a dense matrix row by row, for formats that do not declare its shape. */
public final class Rows {
    /** Peak bytes per slot of a real matrix: the slots, their transpose and the matrix's own copy. */
    private static final int SLOT_COST = 24;

    private final Catalog catalog;
    private final String name;
    private double[] re = new double[16];
    private double @Nullable [] im;
    private int count;
    private int rows;
    private int columns;

    /** Starts a matrix whose memory counts against a catalog's. */
    public Rows(Catalog catalog, String name) {
        this.catalog = catalog;
        this.name = name;
    }

    /** Appends an entry to the current row. */
    public void add(Complex entry) {
        if (count == re.length || (im == null && entry.im() != 0)) {
            boolean complex = im != null || entry.im() != 0;
            int slots = count == re.length ? count + count / 2 : re.length;
            catalog.requireRoom(name, count, (long) slots * (complex ? 2 * SLOT_COST : SLOT_COST));
            re = Arrays.copyOf(re, slots);
            im = !complex ? null : im == null ? new double[slots] : Arrays.copyOf(im, slots);
        }
        if (im != null) {
            im[count] = entry.im();
        }
        re[count++] = entry.re();
    }

    /** Returns the number of finished rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of entries in the current row. */
    public int pending() {
        return count - rows * columns;
    }

    /** Returns what is wrong with the length of the current row, or null. */
    public @Nullable String mismatch() {
        return rows == 0 || pending() == columns
                ? null
                : "row " + (rows + 1) + " has " + pending() + (pending() == 1 ? " entry" : " entries")
                        + ", but row 1 has " + columns;
    }

    /** Finishes the current row, and refuses one of another length than the first. */
    public void endRow() {
        String mismatch = mismatch();
        if (mismatch != null) {
            throw new InvalidProblemException(mismatch);
        }
        columns = pending();
        Limits.shape(name, ++rows, columns);
    }

    /** Returns the matrix of the finished rows. */
    public Matrix build() {
        catalog.reserveDense(name, rows, columns, im != null);
        return Matrix.ofColumns(
                rows, columns, byColumns(re, rows, columns), im == null ? null : byColumns(im, rows, columns));
    }

    /** Reorders entries that are listed row by row. */
    public static double[] byColumns(double[] byRows, int rows, int columns) {
        double[] entries = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                entries[i + j * rows] = byRows[i * columns + j];
            }
        }
        return entries;
    }
}
