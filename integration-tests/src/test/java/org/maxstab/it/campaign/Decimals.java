package org.maxstab.it.campaign;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.maxstab.Matrix;
import org.maxstab.linalg.Dense;

/** A real matrix of decimals. Its arithmetic is exact, unless a context with fewer digits is given. */
record Decimals(int rows, int columns, BigDecimal[] entries) {
    /** Returns a matrix, or its real form [Re -Im; Im Re] of twice the size. */
    static Decimals of(Matrix matrix, boolean complex) {
        int copies = complex ? 2 : 1;
        Decimals all = zero(copies * matrix.rows(), copies * matrix.columns());
        matrix.forEachNonzero((i, j, re, im) -> {
            for (int k = 0; k < copies * copies; k++) {
                all.entries[(i + k / 2 * matrix.rows()) * all.columns + j + k % 2 * matrix.columns()] =
                        new BigDecimal(k == 1 ? -im : k == 2 ? im : re);
            }
        });
        return all;
    }

    static Decimals zero(int rows, int columns) {
        return new Decimals(
                rows,
                columns,
                Collections.nCopies(rows * columns, BigDecimal.ZERO).toArray(BigDecimal[]::new));
    }

    static Decimals identity(int size) {
        return of(Matrix.identity(size), false);
    }

    BigDecimal get(int row, int column) {
        return entries[row * columns + column];
    }

    Decimals plus(Decimals other) {
        return new Decimals(
                rows,
                columns,
                IntStream.range(0, entries.length)
                        .mapToObj(k -> other.entries[k].signum() == 0 ? entries[k] : entries[k].add(other.entries[k]))
                        .toArray(BigDecimal[]::new));
    }

    Decimals times(BigDecimal factor) {
        return new Decimals(
                rows,
                columns,
                Arrays.stream(entries)
                        .map(entry -> entry.signum() == 0 ? entry : entry.multiply(factor))
                        .toArray(BigDecimal[]::new));
    }

    Decimals times(Decimals other) {
        return times(other, MathContext.UNLIMITED);
    }

    Decimals times(Decimals other, MathContext digits) {
        Decimals product = zero(rows, other.columns);
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < columns; k++) {
                for (int j = 0; j < other.columns && get(i, k).signum() != 0; j++) {
                    if (other.get(k, j).signum() != 0) {
                        product.entries[i * other.columns + j] =
                                product.get(i, j).add(get(i, k).multiply(other.get(k, j)));
                    }
                }
            }
        }
        Arrays.setAll(product.entries, k -> product.entries[k].round(digits));
        return product;
    }

    /** The coefficients of det(sI - A) and of the adjugate of sI - A, the highest power first. */
    record Resolvent(List<BigDecimal> determinant, List<Decimals> adjugate) {
        /** Returns the d with inv(A) = {@link #numerator} / d. */
        BigDecimal denominator() {
            return determinant.get(determinant.size() - 1).negate();
        }

        Decimals numerator() {
            return adjugate.get(adjugate.size() - 1);
        }
    }

    /** The recurrence of Faddeev and LeVerrier. */
    Resolvent resolvent(MathContext digits) {
        Resolvent found = new Resolvent(new ArrayList<>(List.of(BigDecimal.ONE)), new ArrayList<>());
        Decimals product = zero(rows, rows);
        for (int k = 1; k <= rows; k++) {
            found.adjugate.add(product.plus(identity(rows).times(found.determinant.get(k - 1))));
            product = times(found.numerator(), digits);
            BigDecimal trace = BigDecimal.ZERO;
            for (int i = 0; i < rows; i++) {
                trace = trace.add(product.get(i, i));
            }
            found.determinant.add(trace.divide(BigDecimal.valueOf(-k), digits));
        }
        return found;
    }

    /** Returns this divided by a number, in doubles. */
    Dense over(BigDecimal divisor, boolean complex) {
        Dense dense = new Dense(complex ? rows / 2 : rows, complex ? columns / 2 : columns);
        for (int i = 0; i < dense.rows(); i++) {
            for (int j = 0; j < dense.columns(); j++) {
                dense.set(
                        i, j, quotient(get(i, j), divisor), complex ? quotient(get(i + dense.rows(), j), divisor) : 0);
            }
        }
        return dense;
    }

    static double quotient(BigDecimal a, BigDecimal b) {
        return a.divide(b, MathContext.DECIMAL128).doubleValue();
    }
}
