package org.maxstab.linalg.sparse;

import java.util.Arrays;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.linalg.Vectors;

/** An immutable square matrix on a pattern that it shares with others. Vectors are complex. */
public final class SparseMatrix {
    private final Pattern pattern;
    /** Real and imaginary parts in turn. */
    private final double[] values;

    private final boolean real;

    private SparseMatrix(Pattern pattern, double[] values) {
        this.pattern = pattern;
        this.values = values;
        boolean allReal = true;
        for (int k = 1; allReal && k < values.length; k += 2) {
            allReal = values[k] == 0;
        }
        real = allReal;
    }

    public static SparseMatrix of(Pattern pattern, Matrix matrix) {
        return new SparseMatrix(pattern, new double[2 * pattern.entries()]).plus(1, matrix);
    }

    public static SparseMatrix identity(Pattern pattern) {
        return new SparseMatrix(pattern, new double[2 * pattern.entries()]).plusDiagonal(1);
    }

    public Pattern pattern() {
        return pattern;
    }

    public int size() {
        return pattern.size();
    }

    boolean isReal() {
        return real;
    }

    double re(int entry) {
        return values[2 * entry];
    }

    double im(int entry) {
        return values[2 * entry + 1];
    }

    double modulus(int entry) {
        return Vectors.modulus(re(entry), im(entry));
    }

    boolean isFinite() {
        return Double.isFinite(Vectors.largest(values));
    }

    public boolean isHermitian() {
        for (int k = 0; k < pattern.entries(); k++) {
            if (re(k) != re(pattern.mirror(k)) || im(k) != -im(pattern.mirror(k))) {
                return false;
            }
        }
        return true;
    }

    /** Returns this plus a multiple of a matrix on the same pattern. */
    public SparseMatrix plus(Complex factor, SparseMatrix other) {
        double[] sum = values.clone();
        Vectors.addScaled(sum, factor.re(), factor.im(), other.values);
        return new SparseMatrix(pattern, sum);
    }

    /** Returns this plus a multiple of a matrix that lies within the pattern. */
    public SparseMatrix plus(double factor, Matrix matrix) {
        double[] sum = values.clone();
        matrix.forEachNonzero((i, j, re, im) -> {
            int k = pattern.entry(i, j);
            sum[2 * k] += factor * re;
            sum[2 * k + 1] += factor * im;
        });
        return new SparseMatrix(pattern, sum);
    }

    SparseMatrix plusDiagonal(double shift) {
        double[] sum = values.clone();
        for (int j = 0; j < size(); j++) {
            sum[2 * pattern.entry(j, j)] += shift;
        }
        return new SparseMatrix(pattern, sum);
    }

    /** Returns the Hermitian part of a multiple of this matrix. */
    public SparseMatrix hermitianPart(Complex factor) {
        double[] part = new double[values.length];
        for (int k = 0; k < pattern.entries(); k++) {
            int mirror = pattern.mirror(k);
            part[2 * k] = (factor.re() * (re(k) + re(mirror)) - factor.im() * (im(k) + im(mirror))) / 2;
            part[2 * k + 1] = (factor.re() * (im(k) - im(mirror)) + factor.im() * (re(k) - re(mirror))) / 2;
        }
        return new SparseMatrix(pattern, part);
    }

    /** Returns D1 A D2 for real diagonal matrices. */
    SparseMatrix scaled(double[] rowScale, double[] columnScale) {
        double[] scaled = new double[values.length];
        for (int j = 0; j < size(); j++) {
            for (int k = pattern.start(j); k < pattern.start(j + 1); k++) {
                scaled[2 * k] = re(k) * rowScale[pattern.row(k)] * columnScale[j];
                scaled[2 * k + 1] = im(k) * rowScale[pattern.row(k)] * columnScale[j];
            }
        }
        return new SparseMatrix(pattern, scaled);
    }

    /** Returns A v, or A* v. */
    public double[] apply(double[] v, boolean adjoint) {
        double[] result = new double[v.length];
        double sign = adjoint ? -1 : 1;
        for (int i = 0; i < size(); i++) {
            double re = 0;
            double im = 0;
            for (int k = pattern.start(i), end = pattern.start(i + 1); k < end; k++) {
                int entry = 2 * (adjoint ? k : pattern.mirror(k));
                int j = 2 * pattern.row(k);
                re += values[entry] * v[j] - sign * values[entry + 1] * v[j + 1];
                im += values[entry] * v[j + 1] + sign * values[entry + 1] * v[j];
            }
            result[2 * i] = re;
            result[2 * i + 1] = im;
        }
        return result;
    }

    /** Returns the length of |A| |v|, to which the rounding errors of A v are relative. */
    public double productSize(double[] v) {
        double[] sums = new double[size()];
        for (int j = 0; j < size(); j++) {
            double entry = Math.abs(v[2 * j]) + Math.abs(v[2 * j + 1]);
            for (int k = pattern.start(j); k < pattern.start(j + 1); k++) {
                sums[pattern.row(k)] += modulus(k) * entry;
            }
        }
        return Vectors.norm(sums);
    }

    /** Visits the entries of the pattern. */
    public void forEach(Matrix.Visitor visitor) {
        for (int j = 0; j < size(); j++) {
            for (int k = pattern.start(j); k < pattern.start(j + 1); k++) {
                visitor.visit(pattern.row(k), j, re(k), im(k));
            }
        }
    }

    /** Returns an upper bound on the 2-norm of this matrix, and of the matrix of its moduli. */
    public double normBound() {
        double[] rowSums = new double[size()];
        double[] columnSums = new double[size()];
        for (int j = 0; j < size(); j++) {
            for (int k = pattern.start(j); k < pattern.start(j + 1); k++) {
                double modulus = modulus(k);
                rowSums[pattern.row(k)] += modulus;
                columnSums[j] += modulus;
            }
        }
        return Math.sqrt(Vectors.largest(rowSums)) * Math.sqrt(Vectors.largest(columnSums));
    }

    /** Returns Gershgorin's upper bound on the eigenvalues of a Hermitian matrix. */
    public double gershgorin() {
        double[] edges = new double[size()];
        for (int j = 0; j < size(); j++) {
            for (int k = pattern.start(j); k < pattern.start(j + 1); k++) {
                edges[j] += pattern.row(k) == j ? re(k) : modulus(k);
            }
        }
        return Arrays.stream(edges).max().orElse(0);
    }
}
