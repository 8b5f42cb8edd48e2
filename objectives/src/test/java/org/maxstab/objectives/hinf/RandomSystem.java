package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.maxstab.Complex;
import org.maxstab.Plant;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Qr;
import org.maxstab.linalg.Svd;

/**
 * A seeded stable system, made in block triangular form with known poles. Its norm comes from a refined sweep of that
 * form, while the code under test sees it rotated, badly scaled, and perhaps with a mass matrix.
 */
final class RandomSystem {
    enum Kind {
        PLAIN,
        LIGHTLY_DAMPED,
        PEAK_AT_ZERO,
        PEAK_NEAR_INFINITY,
        NEAR_CANCELLATION,
        WIDE_TIME_SCALES,
        DEFECTIVE,
        NO_STATES,
        COMPLEX,
        MASS,
        NEARLY_ALL_PASS
    }

    final Kind kind;
    private final Random random;
    private final boolean discrete;
    private final int n;
    private final List<Complex> poles = new ArrayList<>();
    private final Dense a;
    private final Dense b;
    private final Dense c;
    private final Dense d;

    RandomSystem(int seed) {
        random = new Random(seed * 7919L + 1);
        kind = Kind.values()[seed % Kind.values().length];
        discrete = random.nextInt(3) == 0;
        n = kind == Kind.NO_STATES ? 0 : 2 * (1 + random.nextInt(5));
        boolean single = kind == Kind.NEARLY_ALL_PASS;
        a = new Dense(n, n);
        b = gaussian(n, single ? 1 : 1 + random.nextInt(4));
        c = gaussian(single ? 1 : 1 + random.nextInt(4), n);
        d = gaussian(c.rows(), b.columns()).scale(random.nextBoolean() || n == 0 ? 1 : 0);
        for (int k = 0; k < n; k += 2) {
            addModes(k);
        }
        if (kind == Kind.PEAK_NEAR_INFINITY || single) {
            d.addScaled(1, 0, gaussian(d.rows(), d.columns()));
            c.scale(power(single ? -9 : -4, single ? -5 : -1));
        }
    }

    private void addModes(int k) {
        boolean repeats = k > 0 && (kind == Kind.DEFECTIVE || (kind == Kind.NEAR_CANCELLATION && k % 4 == 2));
        double speed = kind == Kind.WIDE_TIME_SCALES ? power(discrete ? -3 : -4, discrete ? 0 : 4) : power(-1, 0.5);
        double damping = kind == Kind.LIGHTLY_DAMPED ? power(-4, -2) : power(-1, 0);
        Complex pole = new Complex(-damping * speed, kind == Kind.PEAK_AT_ZERO ? 0 : speed);
        if (discrete) {
            pole = new Complex(Math.cos(pole.im()), Math.sin(pole.im())).times(Math.exp(pole.re()));
        }
        pole = repeats ? poles.get(k - 2).times(kind == Kind.DEFECTIVE ? 1 : 1 - power(-7, -3)) : pole;
        poles.addAll(List.of(pole, pole.conjugate()));
        for (int i = 0; i < 2; i++) {
            a.set(k + i, k + i, pole.re(), 0);
            a.set(k + i, k + 1 - i, i == 0 ? pole.im() : -pole.im(), 0);
            if (repeats && kind == Kind.DEFECTIVE) {
                a.set(k + i - 2, k + i, discrete ? 1 - pole.abs() : -pole.re(), 0);
            }
        }
        if (repeats && kind == Kind.NEAR_CANCELLATION) {
            b.setBlock(k, 0, 1, b.block(k - 2, 2, 0, b.columns()));
            c.setBlock(0, k, -0.999, c.block(0, c.rows(), k - 2, 2));
        }
    }

    /** Returns the system in other coordinates and units; its norm is {@link #norm} times 2 to the given power. */
    Plant disguised(int gainExponent) {
        Dense q = kind == Kind.WIDE_TIME_SCALES
                ? Dense.identity(n)
                : Qr.of(gaussian(n, n)).q();
        Dense units = new Dense(n, n);
        Dense inverseUnits = new Dense(n, n);
        for (int i = 0; i < n; i++) {
            int exponent = kind == Kind.MASS ? 0 : random.nextInt(41) - 20;
            units.set(i, i, Math.scalb(1.0, exponent), 0);
            inverseUnits.set(i, i, Math.scalb(1.0, -exponent), 0);
        }
        Dense mass = kind == Kind.MASS ? gaussian(n, n).addToDiagonal(2.0 * n, 0) : Dense.identity(n);
        Dense rows = mass.times(inverseUnits.times(q.adjoint()));
        Dense columns = q.times(units);
        double gain = Math.scalb(1.0, gainExponent);
        Plant plant = Plant.of(
                        rows.times(a).times(columns).toMatrix(),
                        rows.times(b).scale(gain).toMatrix(),
                        c.times(columns).toMatrix())
                .withD(d.copy().scale(gain).toMatrix())
                .withSamplingTime(discrete ? 1 : 0);
        return kind == Kind.MASS ? plant.withE(mass.toMatrix()) : plant;
    }

    /** Sweeps densely around each pole and thinly elsewhere, and refines each high peak by golden sections. */
    double norm() {
        TreeSet<Double> grid = new TreeSet<>(List.of(0.0));
        for (int k = 0; k <= 160; k++) {
            grid.add(discrete ? k * Math.PI / 150 : Math.pow(10, k / 10.0 - 7));
        }
        for (Complex pole : poles) {
            double centre = Math.abs(discrete ? Math.atan2(pole.im(), pole.re()) : pole.im());
            for (int k = -12; k <= 12; k++) {
                grid.add(centre + Math.sinh(k / 3.0) * (discrete ? 1 - pole.abs() : -pole.re()));
            }
        }
        if (kind == Kind.COMPLEX) {
            List.copyOf(grid).forEach(w -> grid.add(0.0 - w));
        }
        double[] w = grid.stream().mapToDouble(Double::doubleValue).toArray();
        double[] gains = grid.stream().mapToDouble(this::gain).toArray();
        double best = discrete ? 0 : Svd.norm(d);
        for (double gain : gains) {
            best = Math.max(best, gain);
        }
        for (int k = 1; k + 1 < w.length; k++) {
            if (gains[k] >= gains[k - 1] && gains[k] >= gains[k + 1] && gains[k] > 0.8 * best) {
                best = Math.max(best, refined(w[k - 1], w[k + 1]));
            }
        }
        return best;
    }

    private double refined(double from, double to) {
        double low = from;
        double high = to;
        for (int step = 0; step < 32; step++) {
            double third = 0.382 * (high - low);
            if (gain(low + third) < gain(high - third)) {
                low += third;
            } else {
                high -= third;
            }
        }
        return gain((low + high) / 2);
    }

    /** Solves by back substitution over the 2 x 2 blocks. */
    private double gain(double w) {
        Complex z = discrete ? new Complex(Math.cos(w), Math.sin(w)) : new Complex(0, w);
        Dense x = b.copy();
        for (int j = 0; j < x.columns(); j++) {
            for (int k = n - 2; k >= 0; k -= 2) {
                Complex top = k + 2 < n ? x.get(k, j).plus(x.get(k + 2, j).times(a.re(k, k + 2))) : x.get(k, j);
                Complex bottom =
                        k + 2 < n ? x.get(k + 1, j).plus(x.get(k + 3, j).times(a.re(k + 1, k + 3))) : x.get(k + 1, j);
                Complex s = z.minus(a.get(k, k));
                Complex determinant = z.minus(poles.get(k)).times(z.minus(poles.get(k + 1)));
                Complex first = s.times(top).plus(bottom.times(a.re(k, k + 1))).dividedBy(determinant);
                Complex second = s.times(bottom).plus(top.times(a.re(k + 1, k))).dividedBy(determinant);
                x.set(k, j, first.re(), first.im());
                x.set(k + 1, j, second.re(), second.im());
            }
        }
        return Svd.norm(c.times(x).addScaled(1, 0, d));
    }

    private Dense gaussian(int rows, int columns) {
        Dense matrix = new Dense(rows, columns);
        for (int k = 0; k < 2 * rows * columns; k += kind == Kind.COMPLEX ? 1 : 2) {
            matrix.data()[k] = random.nextGaussian();
        }
        return matrix;
    }

    private double power(double low, double high) {
        return Math.pow(10, low + (high - low) * random.nextDouble());
    }
}
