package org.maxstab.model.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.sparse.Krylov;

/**
 * Arnoldi's process on ER from one vector b, with R the inverse of A0 - sE. If (I - (z - s) H) y is |b| times the first unit
 * vector, then RVy solves (A0 - zE) x = b up to the residual (z - s) h y_last, where h is the entry below H. That is small
 * far beyond the reach of a Taylor series about s.
 *
 * @param hessenberg H, with the row of h
 * @param side the length of b
 * @param lengths of the columns of RV
 * @param solutions those columns, if they are kept for more outputs
 * @param outputs the products of some vectors with those columns, by rows
 */
record Projected(
        Complex shift, Dense hessenberg, double side, double[] lengths, List<double[]> solutions, Dense outputs) {
    /** Runs from several vectors side by side. It returns none if a solve overflows. */
    static List<Projected> of(
            Consumer<List<double[]>> solve,
            Complex shift,
            UnaryOperator<double[]> mass,
            List<double[]> sides,
            int steps,
            Dense outputs,
            boolean keeps) {
        List<Krylov.Steps> runs = sides.stream()
                .map(b -> new Krylov.Steps(Vectors.normalize(b.clone()), steps))
                .toList();
        double[][] lengths = new double[runs.size()][steps];
        List<List<double[]>> kept = Stream.<List<double[]>>generate(ArrayList::new)
                .limit(runs.size())
                .toList();
        double[][][] products = new double[runs.size()][steps][];
        for (int step = 0; step < steps; step++) {
            int[] active = IntStream.range(0, runs.size())
                    .filter(j -> runs.get(j).remain())
                    .toArray();
            List<double[]> solved = Arrays.stream(active)
                    .mapToObj(j -> runs.get(j).next().clone())
                    .toList();
            solve.accept(solved);
            for (int k = 0; k < active.length; k++) {
                lengths[active[k]][step] = Vectors.norm(solved.get(k));
                if (!Double.isFinite(lengths[active[k]][step])) {
                    return List.of();
                }
                products[active[k]][step] = outputs.applyAdjoint(solved.get(k));
                if (keeps) {
                    kept.get(active[k]).add(solved.get(k));
                }
                runs.get(active[k]).take(mass.apply(solved.get(k)));
            }
        }
        return IntStream.range(0, runs.size())
                .mapToObj(j -> {
                    Dense h = runs.get(j).hessenberg();
                    Dense seen = Dense.ofColumns(
                            outputs.columns(), Arrays.asList(products[j]).subList(0, h.columns()));
                    return new Projected(shift, h, Vectors.norm(sides.get(j)), lengths[j], kept.get(j), seen);
                })
                .toList();
    }

    /** Returns the run with one more output. It must have kept its solutions. */
    Projected seenAlsoBy(double[] output) {
        Dense more = new Dense(outputs.rows() + 1, size()).setBlock(0, 0, 1, outputs);
        for (int k = 0; k < size(); k++) {
            Complex product = Vectors.dot(output, solutions.get(k));
            more.set(outputs.rows(), k, product.re(), product.im());
        }
        return new Projected(shift, hessenberg, side, lengths, List.of(), more);
    }

    int size() {
        return hessenberg.columns();
    }

    /** Returns a bound on the length of RVy. */
    double length(double[] y) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += Vectors.modulus(y[2 * i], y[2 * i + 1]) * lengths[i];
        }
        return sum;
    }
}
