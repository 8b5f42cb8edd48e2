package org.maxstab.objectives.dense;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.PencilFamily;
import org.maxstab.linalg.Vectors;

/**
 * Finds the parameter sizes at which the feedback loops have gain 1, at a frequency typical of the open loop. They do
 * not depend on the units of time, states, inputs or outputs.
 */
public final class LoopGains {
    private static final int BALANCING_SWEEPS = 20;

    /** An eigenvalue this far below the largest is an integrator's, and says nothing of the time scale. */
    private static final double NEGLIGIBLE_POLE = 1e-7;

    /** A size outside this factor of 1 comes from a loop that is closed by rounding errors alone. */
    private static final double MAX_SIZE = 1e14;

    private LoopGains() {}

    /** Returns a size for each parameter of a square family; 1 where the family suggests none. */
    public static double[] typicalSizes(PencilFamily family, Boundary boundary) {
        double[] rates = new double[family.dimension()];
        try {
            double[] termSizes = termSizes(family, boundary);
            for (int t = 0; t < termSizes.length; t++) {
                double[] slopes = family.terms().get(t).coefficient().gradient(new double[rates.length]);
                for (int j = 0; j < rates.length; j++) {
                    rates[j] += slopes[j] == 0 ? 0 : Math.abs(slopes[j]) / termSizes[t];
                }
            }
        } catch (ArithmeticException | IllegalArgumentException undefinedAtZero) {
            Arrays.fill(rates, 1);
        }
        return Arrays.stream(rates)
                .map(rate -> rate > 1 / MAX_SIZE && rate < MAX_SIZE ? 1 / rate : 1)
                .toArray();
    }

    private static double[] termSizes(PencilFamily family, Boundary boundary) {
        Pencil open = new Pencil(family.base(), family.g());
        Lu resolvent = new Lu(open.at(typicalPoint(open, boundary)));
        List<PencilFamily.Term> terms = family.terms();
        if (terms.stream().anyMatch(term -> term.right() == null)) {
            return terms.stream()
                    .mapToDouble(term -> 1 / resolvent.solve(term.matrix()).normBound())
                    .toArray();
        }
        double[][] gains = new double[terms.size()][terms.size()];
        for (int s = 0; s < gains.length; s++) {
            Dense response = resolvent.solve(terms.get(s).left());
            for (int t = 0; t < gains.length; t++) {
                gains[t][s] = Vectors.norm(Objects.requireNonNull(terms.get(t).right())
                        .times(response)
                        .data());
            }
        }
        return balanced(gains);
    }

    /** Returns the sizes at which the loops through each term and one more have a total gain of 1. */
    private static double[] balanced(double[][] gains) {
        double[] sizes = new double[gains.length];
        Arrays.fill(sizes, 1);
        for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
            double[] before = sizes.clone();
            for (int t = 0; t < sizes.length; t++) {
                double total = 0;
                for (int s = 0; s < sizes.length; s++) {
                    total += gains[t][s] * gains[s][t] * before[s];
                }
                sizes[t] = total > 0 ? Math.sqrt(before[t] / total) : 1;
            }
        }
        return sizes;
    }

    /** Returns an unstable point at the geometric mean of the poles' distances from the point of zero frequency. */
    private static Complex typicalPoint(Pencil open, Boundary boundary) {
        Complex rest = new Complex(boundary.isCircle() ? 1 : 0, 0);
        double[] speeds = open.eigenvalues().stream()
                .mapToDouble(z -> z.minus(rest).abs())
                .toArray();
        double negligible = NEGLIGIBLE_POLE * Vectors.largest(speeds);
        double typical = Math.exp(Arrays.stream(speeds)
                .filter(speed -> speed > negligible)
                .map(Math::log)
                .average()
                .orElse(0));
        return rest.plus(new Complex(Math.cos(1), Math.sin(1)).times(typical));
    }
}
