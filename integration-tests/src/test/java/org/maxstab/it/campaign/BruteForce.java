package org.maxstab.it.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.Svd;

/** One closed loop, formed from the definitions, and looked at by plain decompositions and frequency sweeps. */
record BruteForce(Dense a, Dense e, Dense b, Dense c, Dense d, boolean discrete) {
    private static final int GOLDEN_STEPS = 45;

    static List<BruteForce> loops(Problem problem, double[] x) {
        boolean discrete = problem.region() == Region.UNIT_DISC;
        if (problem.plants().isEmpty()) {
            return problem.families().stream()
                    .map(family -> of(family, x, discrete))
                    .toList();
        }
        Dense k = Dense.of(problem.gain(x).orElseThrow());
        return problem.augmentedPlants().stream()
                .map(plant -> of(plant, k, discrete))
                .toList();
    }

    private static BruteForce of(Family family, double[] x, boolean discrete) {
        Dense a = Dense.of(family.base());
        family.terms().forEach(term -> a.addScaled(term.coefficient().value(x), 0, Dense.of(term.left())));
        return new BruteForce(a, Dense.identity(a.rows()), a, a, a, discrete);
    }

    private static BruteForce of(Plant plant, Dense k, boolean discrete) {
        Plant.Channel channel = plant.performance().orElseThrow();
        Dense gain = new Lu(k.times(Dense.of(plant.d())).scale(-1).addToDiagonal(1, 0)).solve(k);
        Dense toState = Dense.of(plant.b()).times(gain);
        Dense toOutput = Dense.of(channel.d12()).times(gain);
        return new BruteForce(
                Dense.of(plant.a()).addScaled(1, 0, toState.times(Dense.of(plant.c()))),
                plant.e().map(Dense::of).orElse(Dense.identity(plant.a().rows())),
                Dense.of(channel.b1()).addScaled(1, 0, toState.times(Dense.of(channel.d21()))),
                Dense.of(channel.c1()).addScaled(1, 0, toOutput.times(Dense.of(plant.c()))),
                Dense.of(channel.d11()).addScaled(1, 0, toOutput.times(Dense.of(channel.d21()))),
                discrete);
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

    double sigma(Complex z) {
        return Svd.least(shifted(z));
    }

    double gain(Complex z) {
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

    private List<Complex> poles() {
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
