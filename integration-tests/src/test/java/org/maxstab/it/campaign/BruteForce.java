package org.maxstab.it.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.Svd;

/** One closed loop, formed from the definitions, and looked at by plain decompositions and frequency sweeps. */
record BruteForce(Dense a, Dense e, Dense b, Dense c, Dense d, boolean discrete, ExactLoop exact) {
    private static final int GOLDEN_STEPS = 45;

    /** The large dense loops are Gaussian, so rounding moves their eigenvalues by far less than this. */
    private static final double CLEAR_MARGIN = 1e-11;

    @SuppressWarnings("deprecation") // The judge closes the loop itself, and takes only the wiring from the problem.
    static List<BruteForce> loops(Problem problem, double[] x) {
        boolean discrete = problem.region() == Region.UNIT_DISC;
        if (problem.plants().isEmpty()) {
            return problem.families().stream()
                    .map(family -> ExactLoop.of(family, x).rounded(discrete))
                    .toList();
        }
        Matrix k = problem.gain(x).orElseThrow();
        return problem.augmentedPlants().stream()
                .map(plant -> ExactLoop.of(plant, k).rounded(discrete))
                .toList();
    }

    double edge() {
        return discrete ? 1 : 0;
    }

    /** Returns the real part, or in discrete time the modulus. */
    double extent(Complex z) {
        return discrete ? z.abs() : z.re();
    }

    double spectralExtent() {
        return poles().stream().mapToDouble(this::extent).max().orElseThrow();
    }

    /** Judges exactly, but for large dense loops whose eigenvalues are far from the extent. */
    boolean isInside(double extent) {
        boolean dense = a.rows() > ExactLoop.MAX_EXACT_STATES && a.toMatrix().nonzeros() > a.rows() * a.rows() / 2;
        double margin = dense ? extent - spectralExtent() : 0;
        return Math.abs(margin) > CLEAR_MARGIN * a.normBound() ? margin > 0 : exact.isInside(extent, discrete);
    }

    double sigma(Complex z) {
        return Svd.least(shifted(z));
    }

    double gain(Complex z) {
        if (exact.hasGain()) {
            return exact.gain(z);
        }
        Lu lu = new Lu(shifted(z));
        return lu.isSingular() ? Double.POSITIVE_INFINITY : Svd.norm(d.copy().addScaled(-1, 0, c.times(lu.solve(b))));
    }

    /** Returns the least singular value found on the line, or the circle, of this extent. */
    double leastSigma(double extent) {
        return minimize(w -> sigma(point(extent, w)));
    }

    double highestGain() {
        return -minimize(w -> -gain(point(edge(), w)));
    }

    List<Complex> poles() {
        return Eigen.valuesOf(new Lu(e).solve(a), null);
    }

    private Dense shifted(Complex z) {
        return a.copy().addScaled(-z.re(), -z.im(), e);
    }

    private Complex point(double extent, double w) {
        return discrete ? new Complex(extent * Math.cos(w), extent * Math.sin(w)) : new Complex(extent, w);
    }

    /** Samples around every pole and across the whole range, and refines the lowest dips by golden sections. */
    private double minimize(DoubleUnaryOperator f) {
        List<Double> places = new ArrayList<>();
        double reach = discrete
                ? Math.PI
                : 2 * poles().stream().mapToDouble(Complex::abs).max().orElseThrow();
        for (int k = -20; k <= 20; k++) {
            places.add(reach * k / 20);
        }
        for (Complex pole : poles()) {
            places.add(discrete ? pole.minus(Complex.ONE).abs() : pole.abs());
            for (double step : a.rows() > 20 ? new double[] {0} : new double[] {-2, -1, -0.4, 0, 0.4, 1, 2}) {
                places.add((discrete ? Math.atan2(pole.im(), pole.re()) : pole.im()) + step * (extent(pole) - edge()));
            }
        }
        double[] grid = places.stream().mapToDouble(w -> w).sorted().distinct().toArray();
        double[] values = Arrays.stream(grid).map(f).toArray();
        double sampled = Arrays.stream(values).min().orElseThrow();
        double least = sampled;
        for (int i = 1, refined = 0; i + 1 < grid.length && refined < 8; i++) {
            if (values[i] <= Math.min(values[i - 1], values[i + 1]) && values[i] - sampled <= 0.1 * Math.abs(sampled)) {
                least = Math.min(least, golden(f, grid[i - 1], grid[i + 1]));
                refined++;
            }
        }
        return least;
    }

    private static double golden(DoubleUnaryOperator f, double from, double to) {
        double near = from;
        double far = to;
        double best = near + 0.381966 * (far - near);
        double least = f.applyAsDouble(best);
        for (int step = 0; step < GOLDEN_STEPS; step++) {
            double trial = best + 0.381966 * (far - best);
            double value = f.applyAsDouble(trial);
            if (value < least) {
                near = best;
                best = trial;
                least = value;
            } else {
                far = near;
                near = trial;
            }
        }
        return least;
    }
}
