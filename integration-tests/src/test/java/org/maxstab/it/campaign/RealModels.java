package org.maxstab.it.campaign;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.linalg.Dense;

/** Seeded plants in the forms that engineers bring, on which computed eigenvalues mislead. */
record RealModels(SplittableRandom random, boolean discrete, int n, int inputs, int outputs) {
    /** Returns a transfer function in companion form, with poles from 1e-3 to 1e6, some repeated or unstable. */
    Plant companion() {
        double slowest = random.nextDouble(-3, 6);
        double fastest = random.nextBoolean() ? random.nextDouble(slowest, 6) : slowest;
        double[] denominator = {1};
        double[] mirrored = {1};
        while (denominator.length <= n) {
            double speed = Math.pow(10, slowest + random.nextDouble() * (fastest - slowest));
            boolean pair = denominator.length < n && random.nextBoolean();
            double damping = (pair ? Math.pow(10, -3 * random.nextDouble()) : 1) * (random.nextInt(15) == 0 ? -1 : 1);
            denominator = product(denominator, factor(speed, damping, pair));
            mirrored = product(mirrored, factor(speed, random.nextDouble(-1, 1), pair));
        }
        Dense a = new Dense(n, n).setBlock(1, 0, 1, Dense.identity(n - 1));
        Dense b = new Dense(n, inputs);
        Dense c = new Dense(outputs, n);
        for (int j = 0; j < n; j++) {
            a.set(0, j, -denominator[j + 1], 0);
            for (int i = 0; i < outputs; i++) {
                c.set(i, j, i == 0 ? mirrored[j + 1] - denominator[j + 1] : j == n - 1 ? denominator[n] : 0, 0);
            }
        }
        for (int j = 0; j < inputs; j++) {
            b.set(j, j, j == 0 ? 1 : 1 / Math.abs(denominator[1]), 0);
        }
        return plant(a, b, c);
    }

    /** Returns small integers, in which a similarity hides modes that lie exactly on the boundary. */
    Plant exactlyMarginal() {
        Dense a = integers(n, n).scale(discrete ? 0.0625 : 1).addToDiagonal(discrete ? 0 : -6, 0);
        Dense b = integers(n, inputs).scale(discrete ? 0.125 : 1);
        Dense c = integers(outputs, n);
        double rest = discrete ? 1 : 0;
        double[][] modes = {{rest, 0, 0, -0.5}, {0, -1, 1, rest}, {rest, 0, 1, rest}};
        a.setBlock(0, 0, 1, new Dense(2, n)).setBlock(0, 0, 1, Dense.ofReal(2, 2, modes[random.nextInt(3)]));
        b.setBlock(0, 0, 1, new Dense(2 * random.nextInt(2), inputs));
        for (int shear = 0; shear < n; shear++) {
            int other = (shear + random.nextInt(1, n)) % n;
            Dense t = Dense.identity(n);
            Dense inverse = Dense.identity(n);
            t.set(shear, other, 1, 0);
            inverse.set(shear, other, -1, 0);
            a = t.times(a).times(inverse);
            b = t.times(b);
            c = c.times(inverse);
        }
        return plant(a, b, c);
    }

    /** Returns a chain whose states push much harder one way than the other, as in convection. */
    Plant graded() {
        double ratio = Math.pow(10, random.nextDouble(0.3, n > 20 ? 0.8 : 3));
        double coupling = discrete ? random.nextDouble(0.3, 0.52) : 1;
        double sign = random.nextInt(4) == 0 ? -1 : 1;
        Dense a = new Dense(n, n).addToDiagonal(discrete ? 0 : -random.nextDouble(1.8, 2.6), 0);
        for (int i = 1; i < n; i++) {
            a.set(i, i - 1, coupling * ratio, 0);
            a.set(i - 1, i, sign * coupling / ratio, 0);
        }
        return chain(a);
    }

    /** Returns equal vehicles, each of which follows the one before. */
    Plant platoon() {
        double[] vehicle = discrete
                ? new double[] {0.9, -0.2, 0.1, random.nextDouble(0.5, 1.1)}
                : new double[] {0, -1, 1, -random.nextDouble(-0.02, 1)};
        double following = (discrete ? 0.2 : 1) * (n > 20 ? 1 : Math.pow(10, random.nextDouble(2)));
        Dense a = new Dense(n, n);
        for (int k = 0; k < n; k += 2) {
            a.setBlock(k, k, 1, Dense.ofReal(2, 2, vehicle));
            if (k > 0) {
                a.set(k + 1, k - 2, following, 0);
            }
        }
        return chain(a);
    }

    /** Returns lightly damped modes as positions and velocities, in turned coordinates. Some sensors read velocities. */
    Plant structure(Dense turn) {
        Dense a = new Dense(n, n);
        Dense b = new Dense(n, inputs);
        Dense c = new Dense(outputs, n);
        int sensed = random.nextInt(2);
        for (int k = 0; k < n; k += 2) {
            double speed = (k / 2.0 + random.nextDouble(0.5, 1)) * (discrete ? 5.0 / n : 1);
            double damping = Math.pow(10, -random.nextDouble(1, 3)) * (random.nextInt(40) == 0 ? -1 : 1);
            double[] mode = discrete
                    ? new double[] {0, damping - 1, 1, 2 * Math.sqrt(1 - damping) * Math.cos(speed)}
                    : new double[] {0, -speed * speed, 1, -2 * damping * speed};
            a.setBlock(k, k, 1, Dense.ofReal(2, 2, mode));
            for (int j = 0; j < inputs; j++) {
                b.set(k + 1, j, random.nextGaussian() * (discrete ? 0.05 : 1), 0);
            }
            for (int i = 0; i < outputs; i++) {
                c.set(
                        i,
                        k + (sensed + i) % 2,
                        random.nextInt(8) == 0 ? random.nextGaussian() : b.re(k + 1, i % inputs),
                        0);
            }
        }
        return plant(turn.times(a).times(turn.adjoint()), turn.times(b), c.times(turn.adjoint()));
    }

    /** Returns heat that drifts and grows along a rod, with strong heaters and sensors apart, in turned coordinates. */
    Plant diffusion(Dense turn) {
        double wind = random.nextDouble(0.1);
        double speed = discrete ? 0.4 : n;
        Dense a = new Dense(n, n).addToDiagonal((discrete ? 1 : 0) + speed * (random.nextDouble(0.04) - 2), 0);
        for (int i = 1; i < n; i++) {
            a.set(i, i - 1, speed * (1 + wind), 0);
            a.set(i - 1, i, speed * (1 - wind), 0);
        }
        Dense b = new Dense(n, inputs);
        Dense c = new Dense(outputs, n);
        IntStream.range(0, inputs).forEach(j -> b.set(random.nextInt(n / 4, n / 2), j, speed, 0));
        IntStream.range(0, outputs).forEach(i -> c.set(i, random.nextInt(n / 3, 2 * n / 3), 1, 0));
        return plant(turn.times(a).times(turn.adjoint()), turn.times(b), c.times(turn.adjoint()));
    }

    /** Returns a D with which negative gains keep the loop well-posed. */
    Matrix passiveFeedthrough() {
        return Dense.ofReal(
                        outputs,
                        inputs,
                        random.doubles((long) outputs * inputs, 0.1, 2).toArray())
                .toMatrix();
    }

    /** Drives a chain at its head, reads it at either end, and shuffles its states. */
    private Plant chain(Dense a) {
        Dense b = new Dense(n, inputs);
        Dense c = new Dense(outputs, n);
        IntStream.range(0, inputs).forEach(j -> b.set(1 - j, j, discrete ? 0.2 : 1, 0));
        IntStream.range(0, outputs).forEach(i -> c.set(i, random.nextInt(3) == 0 ? n - 1 - i : i, 1, 0));
        List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
        Collections.shuffle(order, new Random(random.nextLong()));
        Dense p = new Dense(n, n);
        IntStream.range(0, n).forEach(i -> p.set(i, order.get(i), 1, 0));
        return plant(p.times(a).times(p.transpose()), p.times(b), c.times(p.transpose()));
    }

    /** The disturbance adds to the input, and both the output and the input are weighted. */
    private Plant plant(Dense a, Dense b, Dense c) {
        return Plant.of(a.toMatrix(), b.toMatrix(), c.toMatrix())
                .withPerformance(new Plant.Channel(
                        b.toMatrix(),
                        new Dense(outputs + inputs, n).setBlock(0, 0, 1, c).toMatrix(),
                        Matrix.zero(outputs + inputs, inputs),
                        new Dense(outputs + inputs, inputs)
                                .setBlock(outputs, 0, random.nextInt(2), Dense.identity(inputs))
                                .toMatrix(),
                        Matrix.zero(outputs, inputs)));
    }

    /** In discrete time the speeds are sampled so that the fastest is near the Nyquist frequency. */
    private double[] factor(double speed, double damping, boolean pair) {
        if (!discrete) {
            return pair ? new double[] {1, 2 * damping * speed, speed * speed} : new double[] {1, damping * speed};
        }
        double angle = 2 * Math.pow(speed / 1e6, 0.25);
        double radius = Math.exp(-damping * angle);
        return pair ? new double[] {1, -2 * radius * Math.cos(angle), radius * radius} : new double[] {1, -radius};
    }

    private Dense integers(int rows, int columns) {
        return Dense.ofReal(
                rows,
                columns,
                random.ints((long) rows * columns, -3, 4).asDoubleStream().toArray());
    }

    private static double[] product(double[] p, double[] q) {
        double[] product = new double[p.length + q.length - 1];
        for (int i = 0; i < p.length; i++) {
            for (int j = 0; j < q.length; j++) {
                product[i + j] += p[i] * q[j];
            }
        }
        return product;
    }
}
