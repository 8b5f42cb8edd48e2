package org.maxstab.linalg.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.maxstab.Complex;
import org.maxstab.linalg.Basis;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/**
 * Arnoldi's process on an operator T, which both finds eigenvalues and excludes them.
 *
 * <p>The last Arnoldi vector is p(T) q, where q is the start and p(t) is the product of the t - t_i over the Ritz
 * values, divided by that of the subdiagonal. It has length 1, so for an eigenvalue t with the unit left vector y,
 * |p(t)| |y* q| is at most 1. For a uniformly random q, |y* q|^2 is below c with probability at most n c. So no
 * eigenvalue lies where |p| is large, however far T is from normal.
 */
public final class Krylov {
    /** The probability, over the random start, that a given eigenvalue is excluded. */
    static final double FAILURE_PROBABILITY = 1e-12;

    /** The relative residual of a Ritz pair that has settled. */
    private static final double SETTLED = 1e-3;

    /** Of the norm: how far rounding moves a zero eigenvalue with a short Jordan chain. */
    private static final double SPREAD = 1e-5;

    private final Basis basis;
    private final List<Complex> ritzValues;
    private final Dense ritzCoordinates;
    private final double lastSubdiagonal;
    private final double norm;
    private final double logLevel;

    /** The steps of one run, which a caller may take side by side with those of others. */
    public static final class Steps {
        private final int most;
        private final Basis basis;
        private final List<double[]> columns = new ArrayList<>();
        private double level;
        private double subdiagonal;

        /** Starts from a unit vector. */
        public Steps(double[] start, int most) {
            this.most = most;
            basis = new Basis(start.length / 2);
            basis.absorb(start, 0);
            level = Math.log(start.length / (2 * FAILURE_PROBABILITY)) / 2;
        }

        public boolean remain() {
            return columns.size() < Math.min(most, basis.size());
        }

        /** Returns the vector whose image is needed next. */
        public double[] next() {
            return basis.vectors().get(columns.size());
        }

        /** Returns the projection so far, with one more row for what it leaves out. */
        public Dense hessenberg() {
            return Dense.ofColumns(columns.size() + 1, columns);
        }

        public void take(double[] image) {
            int k = columns.size();
            double noise = Rounding.unit(image.length / 2) * Vectors.norm(image);
            columns.add(Arrays.copyOf(basis.absorb(image, noise), 2 * most + 2));
            subdiagonal = columns.get(k)[2 * k + 2];
            level += Math.log(subdiagonal + 2 * noise);
        }
    }

    /** Runs from a unit vector. */
    public static Krylov of(UnaryOperator<double[]> operator, double[] start, int most) {
        Steps steps = new Steps(start, most);
        while (steps.remain()) {
            steps.take(operator.apply(steps.next()));
        }
        return new Krylov(steps);
    }

    /** If the operator overflowed there are no Ritz values, and nothing is excluded. */
    public Krylov(Steps steps) {
        basis = steps.basis;
        Dense hessenberg = Dense.ofColumns(steps.most + 1, steps.columns);
        norm = Vectors.norm(hessenberg.data());
        boolean usable = Double.isFinite(norm) && Double.isFinite(steps.level);
        int kept = usable ? steps.columns.size() : 0;
        Eigen ritz = Eigen.of(hessenberg.block(0, kept, 0, kept), null);
        ritzValues = ritz.values();
        ritzCoordinates = ritz.right();
        lastSubdiagonal = steps.subdiagonal;
        logLevel = usable ? steps.level : Double.POSITIVE_INFINITY;
    }

    public List<Complex> ritzValues() {
        return ritzValues;
    }

    public double[] ritzVector(int index) {
        return Vectors.normalize(basis.combine(ritzCoordinates.column(index)));
    }

    /** Returns the residual of a Ritz pair, relative to its value. */
    public double residual(int index) {
        double last = ritzCoordinates.get(ritzValues.size() - 1, index).abs();
        return lastSubdiagonal
                * last
                / Vectors.norm(ritzCoordinates.column(index))
                / ritzValues.get(index).abs();
    }

    /** Returns the indices of the Ritz pairs that are near enough for a local iteration to take over. */
    public IntStream settled() {
        return IntStream.range(0, ritzValues.size()).filter(k -> residual(k) < SETTLED);
    }

    /** Returns those of them that stand out from the 0 which a singular E gives, and which rounding spreads. */
    public IntStream finite() {
        return settled().filter(k -> ritzValues.get(k).abs() > SPREAD * norm);
    }

    /** Returns the eigenvalue that a Ritz value of inv(A - sE) E stands for. */
    public Complex eigenvalue(Complex shift, int index) {
        return shift.plus(Complex.ONE.dividedBy(ritzValues.get(index)));
    }

    /** Returns the size of the projected operator, to which rounding errors are relative. */
    public double norm() {
        return norm;
    }

    /** No eigenvalue lies where the logarithms of the distances to the Ritz values add up to more than this. */
    public double logLevel() {
        return logLevel;
    }

    /** Returns a bound on the moduli of the eigenvalues. */
    public double radiusBound() {
        double largest = ritzValues.stream().mapToDouble(Complex::abs).max().orElse(Double.POSITIVE_INFINITY);
        return largest + Math.exp(logLevel / ritzValues.size()) + Rounding.unit(1) * norm;
    }
}
