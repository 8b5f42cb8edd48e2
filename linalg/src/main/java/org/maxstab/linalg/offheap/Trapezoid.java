package org.maxstab.linalg.offheap;

import java.util.Arrays;
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Vectors;

/**
 * A few rows of a shifted Hessenberg matrix, as an upper trapezoid with one more column than rows. Rotations of neighbouring
 * columns turn it into a zero column and a triangle R. Vectors are ranges of longer ones, and the last unknown stands apart.
 */
final class Trapezoid {
    private final int size;

    /** The columns of R, each down to its diagonal entry, which is real. */
    private final double[][] triangle;

    /** For each row the complex a and b. Its column of R is conj(a) times its own column plus conj(b) times the carried one. */
    private final double[] rotations;

    /** Takes the trapezoid without its shift, which stands just above the diagonal, and without its last column. */
    Trapezoid(Dense entries, Complex shift, double[] carried) {
        size = entries.rows();
        triangle = new double[size][];
        rotations = new double[4 * size];
        for (int j = size - 1; j >= 0; j--) {
            double[] own = Arrays.copyOf(entries.column(j), 2 * j + 2);
            if (j > 0) {
                own[2 * j - 2] -= shift.re();
                own[2 * j - 1] -= shift.im();
            }
            double length = Vectors.norm(new double[] {own[2 * j], own[2 * j + 1], carried[2 * j], carried[2 * j + 1]});
            double aRe = length == 0 ? 0 : own[2 * j] / length;
            double aIm = length == 0 ? 0 : own[2 * j + 1] / length;
            double bRe = length == 0 ? 1 : carried[2 * j] / length;
            double bIm = length == 0 ? 0 : carried[2 * j + 1] / length;
            System.arraycopy(new double[] {aRe, aIm, bRe, bIm}, 0, rotations, 4 * j, 4);
            for (int i = 0; i < 2 * j; i += 2) {
                double re = own[i];
                double im = own[i + 1];
                double wRe = carried[i];
                double wIm = carried[i + 1];
                own[i] = aRe * re + aIm * im + bRe * wRe + bIm * wIm;
                own[i + 1] = aRe * im - aIm * re + bRe * wIm - bIm * wRe;
                carried[i] = bRe * re - bIm * im - aRe * wRe + aIm * wIm;
                carried[i + 1] = bRe * im + bIm * re - aRe * wIm - aIm * wRe;
            }
            own[2 * j] = length;
            triangle[j] = own;
        }
    }

    /** Writes the unit null vector, and returns its last entry. */
    Complex nullVector(double[] x, int from) {
        Arrays.fill(x, 2 * from, 2 * (from + size), 0);
        return rotate(x, from, 1);
    }

    /** Writes the shortest solution, returns its last entry, and uses b up. */
    Complex solve(double[] b, double[] x, int from) {
        for (int j = size - 1, top = 2 * from; j >= 0; j--) {
            double[] column = triangle[j];
            double re = b[top + 2 * j] / column[2 * j];
            double im = b[top + 2 * j + 1] / column[2 * j];
            x[top + 2 * j] = re;
            x[top + 2 * j + 1] = im;
            for (int i = 0; i < 2 * j; i += 2) {
                b[top + i] -= column[i] * re - column[i + 1] * im;
                b[top + i + 1] -= column[i] * im + column[i + 1] * re;
            }
        }
        return rotate(x, from, 0);
    }

    /** Applies the adjoint of {@link #solve} to x with its last entry, and writes the result to b. */
    void solveAdjoint(double[] b, double[] x, Complex last, int from) {
        int top = 2 * from;
        double wRe = last.re();
        double wIm = last.im();
        for (int j = size - 1; j >= 0; j--) {
            double[] r = rotations;
            double re = x[top + 2 * j];
            double im = x[top + 2 * j + 1];
            b[top + 2 * j] = r[4 * j] * re - r[4 * j + 1] * im + r[4 * j + 2] * wRe - r[4 * j + 3] * wIm;
            b[top + 2 * j + 1] = r[4 * j] * im + r[4 * j + 1] * re + r[4 * j + 2] * wIm + r[4 * j + 3] * wRe;
            double next = r[4 * j + 2] * re + r[4 * j + 3] * im - r[4 * j] * wRe - r[4 * j + 1] * wIm;
            wIm = r[4 * j + 2] * im - r[4 * j + 3] * re - r[4 * j] * wIm + r[4 * j + 1] * wRe;
            wRe = next;
        }
        for (int j = 0; j < size; j++) {
            double[] column = triangle[j];
            double re = b[top + 2 * j];
            double im = b[top + 2 * j + 1];
            for (int i = 0; i < 2 * j; i += 2) {
                re -= column[i] * b[top + i] + column[i + 1] * b[top + i + 1];
                im -= column[i] * b[top + i + 1] - column[i + 1] * b[top + i];
            }
            b[top + 2 * j] = re / column[2 * j];
            b[top + 2 * j + 1] = im / column[2 * j];
        }
    }

    /** Turns the coefficients of R's columns, and that of the zero column, into those of the trapezoid's. */
    private Complex rotate(double[] x, int from, double ofZeroColumn) {
        double wRe = ofZeroColumn;
        double wIm = 0;
        for (int j = 0, k = 2 * from; j < size; j++, k += 2) {
            double[] r = rotations;
            double re = x[k];
            double im = x[k + 1];
            x[k] = r[4 * j] * re + r[4 * j + 1] * im + r[4 * j + 2] * wRe - r[4 * j + 3] * wIm;
            x[k + 1] = r[4 * j] * im - r[4 * j + 1] * re + r[4 * j + 2] * wIm + r[4 * j + 3] * wRe;
            double next = r[4 * j + 2] * re + r[4 * j + 3] * im - r[4 * j] * wRe + r[4 * j + 1] * wIm;
            wIm = r[4 * j + 2] * im - r[4 * j + 3] * re - r[4 * j] * wIm - r[4 * j + 1] * wRe;
            wRe = next;
        }
        return new Complex(wRe, wIm);
    }
}
