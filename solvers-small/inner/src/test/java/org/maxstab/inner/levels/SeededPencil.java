package org.maxstab.inner.levels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Qr;
import org.maxstab.linalg.Svd;

/** A tall pencil with several local minima, and its minimum by brute force, which uses singular values alone. */
record SeededPencil(Pencil pencil) {
    private static final int GRID = 24;

    /** Real or complex, with G = [I; 0] or a general one, and with minima that are deep, shallow or nearly tied. */
    static SeededPencil of(int seed) {
        Random random = new Random(7919L * seed + 5);
        boolean isReal = random.nextInt(3) == 0;
        int n = 1 + random.nextInt(6);
        int rows = n + 1 + random.nextInt(2 * n);
        Dense f = gaussian(rows, n, isReal, random);
        f.setBlock(n, 0, Math.pow(10, -2 * random.nextDouble()), f.block(n, rows - n, 0, n));
        f.addToDiagonal(-Math.sqrt(n) * 1.5 * random.nextDouble(), 0);
        Dense g = new Dense(rows, n).addToDiagonal(1, 0);
        if (seed % 5 == 0) {
            // Valleys at separate places, whose depths differ by a millionth or less.
            f = new Dense(2 * n, n);
            g = new Dense(2 * n, n).addToDiagonal(1, 0);
            double spread = Math.pow(10, -6 - 2 * random.nextDouble());
            for (int k = 0; k < n; k++) {
                f.set(k, k, 2 * random.nextDouble() - 0.3, 2 * k - n + random.nextDouble());
                f.set(n + k, k, 0.2 * (1 + spread * random.nextDouble()), 0);
            }
        } else if (seed % 2 == 0) {
            g.addScaled(0.3 / Math.sqrt(rows), 0, gaussian(rows, n, isReal, random));
        }
        Dense left = Qr.of(gaussian(f.rows(), f.rows(), isReal, random)).q();
        Dense right = Qr.of(gaussian(n, n, isReal, random)).q();
        return new SeededPencil(
                new Pencil(left.times(f).times(right), left.times(g).times(right)));
    }

    /** Returns local minima over the half-plane, or over its edge, the lowest first: a grid's, polished. */
    List<Complex> minima(boolean onAxis) {
        double reach = (Svd.norm(pencil.f()) + pencil.sigma(Complex.ZERO)) / Svd.least(pencil.mass());
        int cells = onAxis ? 10 * GRID : GRID;
        double step = reach / cells;
        double[][] values = new double[onAxis ? 1 : cells + 1][2 * cells + 1];
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j <= 2 * cells; j++) {
                values[i][j] = pencil.sigma(new Complex(i * step, (j - cells) * step));
            }
        }
        List<Complex> minima = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            for (int j = 1; j < 2 * cells; j++) {
                boolean isLowInRow =
                        i == 0 || (values[i][j] <= values[i - 1][j] && i < cells && values[i][j] <= values[i + 1][j]);
                if (isLowInRow && values[i][j] <= Math.min(values[i][j - 1], values[i][j + 1])) {
                    minima.add(polish(new Complex(i * step, (j - cells) * step), step / 2, onAxis));
                }
            }
        }
        minima.sort(Comparator.comparingDouble(pencil::sigma));
        return minima;
    }

    /** Compass search. */
    private Complex polish(Complex start, double firstStep, boolean onAxis) {
        Complex best = start;
        double lowest = pencil.sigma(best);
        for (double step = firstStep; step > 1e-7 * lowest; ) {
            Complex from = best;
            for (int direction = 0; direction < (onAxis ? 2 : 4); direction++) {
                double move = direction % 2 == 0 ? step : -step;
                Complex trial = direction < 2
                        ? new Complex(from.re(), from.im() + move)
                        : new Complex(Math.max(0, from.re() + move), from.im());
                double value = pencil.sigma(trial);
                best = value < lowest ? trial : best;
                lowest = Math.min(lowest, value);
            }
            step /= best.equals(from) ? 3 : 1;
        }
        return best;
    }

    static Dense gaussian(int rows, int columns, boolean isReal, Random random) {
        Dense matrix = new Dense(rows, columns);
        for (int k = 0; k < matrix.data().length; k += isReal ? 2 : 1) {
            matrix.data()[k] = random.nextGaussian();
        }
        return matrix;
    }
}
