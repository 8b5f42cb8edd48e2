package org.maxstab.linalg.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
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

    private final Basis basis;
    private final List<Complex> ritzValues;
    private final Dense ritzCoordinates;
    private final double lastSubdiagonal;
    private final double norm;
    private final double logLevel;

    /** Runs from a unit vector. If the operator overflows there are no Ritz values, and nothing is excluded. */
    public Krylov(UnaryOperator<double[]> operator, double[] start, int steps) {
        int size = start.length / 2;
        basis = new Basis(size);
        basis.absorb(start, 0);
        List<double[]> columns = new ArrayList<>();
        double level = Math.log(size / FAILURE_PROBABILITY) / 2;
        double subdiagonal = 0;
        for (int k = 0; k < Math.min(steps, basis.size()); k++) {
            double[] image = operator.apply(basis.vectors().get(k));
            double noise = Rounding.unit(size) * Vectors.norm(image);
            columns.add(Arrays.copyOf(basis.absorb(image, noise), 2 * steps + 2));
            subdiagonal = columns.get(k)[2 * k + 2];
            level += Math.log(subdiagonal + 2 * noise);
        }
        int count = columns.size();
        Dense hessenberg = Dense.ofColumns(steps + 1, columns);
        norm = Vectors.norm(hessenberg.data());
        boolean usable = Double.isFinite(norm) && Double.isFinite(level);
        int kept = usable ? count : 0;
        Eigen ritz = Eigen.of(hessenberg.block(0, kept, 0, kept), null);
        ritzValues = ritz.values();
        ritzCoordinates = ritz.right();
        lastSubdiagonal = subdiagonal;
        logLevel = usable ? level : Double.POSITIVE_INFINITY;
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
