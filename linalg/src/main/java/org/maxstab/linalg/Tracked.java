package org.maxstab.linalg;

import java.util.Arrays;
import java.util.stream.Stream;
import org.maxstab.Complex;

/**
 * A computed matrix, with the size of what went into each entry. An entry's error is a small multiple of its size, to first
 * order and in any units, so that a cancellation can be told from a small number.
 */
record Tracked(Dense value, Dense sizes) {
    static Tracked of(Dense data) {
        return new Tracked(data, data.moduli());
    }

    int rows() {
        return value.rows();
    }

    Tracked times(Tracked other) {
        return new Tracked(
                value.times(other.value),
                sizes.times(other.value.moduli()).addScaled(1, 0, value.moduli().times(other.sizes)));
    }

    Tracked plus(double factor, Tracked other) {
        return new Tracked(
                value.copy().addScaled(factor, 0, other.value),
                sizes.copy().addScaled(Math.abs(factor), 0, other.sizes));
    }

    Tracked inverse() {
        Dense inverse = new Lu(value).solve(Dense.identity(rows()));
        return new Tracked(inverse, inverse.moduli().times(sizes).times(inverse.moduli()));
    }

    Tracked transpose() {
        return new Tracked(value.transpose(), sizes.transpose());
    }

    Tracked block(int firstRow, int rowCount, int firstColumn, int columnCount) {
        return new Tracked(
                value.block(firstRow, rowCount, firstColumn, columnCount),
                sizes.block(firstRow, rowCount, firstColumn, columnCount));
    }

    /** Returns some matrices with as many rows, side by side. */
    static Tracked beside(Tracked... parts) {
        return new Tracked(
                Dense.ofColumns(
                        parts[0].rows(),
                        Stream.of(parts)
                                .flatMap(part -> part.value.columnList().stream())
                                .toList()),
                Dense.ofColumns(
                        parts[0].rows(),
                        Stream.of(parts)
                                .flatMap(part -> part.sizes.columnList().stream())
                                .toList()));
    }

    /** Returns whether an entry stands out of this fraction of its size. */
    boolean isSignificant(int row, int column, double noise) {
        return value.size(row, column) > noise * sizes.re(row, column);
    }

    /**
     * Combines the columns in place, by Gauss's elimination with complete pivoting in the first rows, until the rest of those
     * rows is noise. The pivots' columns come first, and their number is returned.
     *
     * @param weights how much each column is preferred as a pivot
     */
    int eliminate(int pivotRows, double[] weights, double noise) {
        boolean[] used = new boolean[pivotRows];
        for (int rank = 0; ; rank++) {
            int row = -1;
            int column = -1;
            double largest = 0;
            for (int j = rank; j < value.columns(); j++) {
                for (int i = 0; i < pivotRows; i++) {
                    if (used[i] || !isSignificant(i, j, noise)) {
                        value.set(i, j, 0, 0);
                    } else if (weights[j] * value.size(i, j) > largest) {
                        largest = weights[j] * value.size(i, j);
                        row = i;
                        column = j;
                    }
                }
            }
            if (row < 0) {
                return rank;
            }
            swap(value.data(), 2 * rows(), rank, column);
            swap(sizes.data(), 2 * rows(), rank, column);
            swap(weights, 1, rank, column);
            used[row] = true;
            for (int j = rank + 1; j < value.columns(); j++) {
                subtract(row, rank, j);
            }
        }
    }

    /** Takes the largest of the errors and not their sum, which would grow with every step. */
    private void subtract(int row, int pivot, int target) {
        if (value.size(row, target) == 0) {
            return;
        }
        Complex factor = value.get(row, target).dividedBy(value.get(row, pivot));
        double modulus = factor.abs();
        double spread = Math.max(sizes.re(row, target), modulus * sizes.re(row, pivot))
                / value.get(row, pivot).abs();
        double[] entries = value.data();
        double[] bounds = sizes.data();
        for (int from = 2 * pivot * rows(), to = 2 * target * rows(), end = from + 2 * rows();
                from < end;
                from += 2, to += 2) {
            double re = entries[from];
            double im = entries[from + 1];
            entries[to] -= factor.re() * re - factor.im() * im;
            entries[to + 1] -= factor.re() * im + factor.im() * re;
            bounds[to] = Math.max(bounds[to], Math.max(modulus * bounds[from], spread * Vectors.modulus(re, im)));
        }
    }

    private static void swap(double[] data, int length, int first, int second) {
        double[] kept = Arrays.copyOfRange(data, first * length, (first + 1) * length);
        System.arraycopy(data, second * length, data, first * length, length);
        System.arraycopy(kept, 0, data, second * length, length);
    }
}
