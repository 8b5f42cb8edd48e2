package org.maxstab.model.dense;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Scaling;
import org.maxstab.linalg.Vectors;

/**
 * Finds the parameter sizes at which the feedback loops have gain 1, at a frequency typical of the open loop. They do
 * not depend on the units of time, states, inputs or outputs.
 */
public final class LoopGains {
    private static final int BALANCING_SWEEPS = 20;

    /** An eigenvalue this far below the largest is an integrator's, and says nothing of the time scale. */
    private static final double NEGLIGIBLE_POLE = 1e-7;

    /** The widest factor between the units of two states is 2 to this power, so that no entry underflows. */
    private static final int MAX_EXPONENT = 300;

    private LoopGains() {}

    /** Returns a size for each parameter of a square, balanced family; 1 where the family suggests none. */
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
                .map(rate -> rate > 0 && Double.isFinite(rate) ? 1 / rate : 1)
                .toArray();
    }

    /** Returns a square family in the coordinates that balance it when each term has its typical size. */
    public static PencilFamily balanced(PencilFamily family, Boundary boundary) {
        PencilFamily open =
                family.scaled(Scaling.of(new Pencil(family.base(), family.g())).limitedTo(MAX_EXPONENT));
        try {
            double[] termSizes = termSizes(open, boundary);
            Dense sizes = open.base().moduli();
            for (int t = 0; t < termSizes.length; t++) {
                sizes.addScaled(
                        Double.isFinite(termSizes[t]) ? termSizes[t] : 0,
                        0,
                        open.terms().get(t).matrix().moduli());
            }
            return open.scaled(Scaling.of(new Pencil(sizes, open.g())).limitedTo(MAX_EXPONENT));
        } catch (NumericalException overflow) {
            return open;
        }
    }

    /** Returns the geometric mean of the open loop's poles' distances from the point of zero frequency. */
    public static double typicalRate(PencilFamily family, Boundary boundary) {
        Pencil pencil = new Pencil(family.base(), family.g());
        Scaling scaling = Scaling.of(pencil);
        double[] speeds = scaling.eigenvalues(scaling.apply(pencil)).stream()
                .mapToDouble(z -> z.minus(rest(boundary)).abs())
                .toArray();
        double negligible = NEGLIGIBLE_POLE * Vectors.largest(speeds);
        return Math.exp(Arrays.stream(speeds)
                .filter(speed -> speed > negligible)
                .map(Math::log)
                .average()
                .orElse(0));
    }

    private static double[] termSizes(PencilFamily family, Boundary boundary) {
        Pencil open = new Pencil(family.base(), family.g());
        Complex typical = new Complex(Math.cos(1), Math.sin(1)).times(typicalRate(family, boundary));
        Lu resolvent = new Lu(open.at(rest(boundary).plus(typical)));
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
                Dense reading = Objects.requireNonNull(terms.get(t).right());
                double gain = Vectors.norm(reading.times(response).data());
                // A loop that is closed by rounding errors alone suggests no size.
                double noise = Rounding.floor(
                        family.rows(),
                        Vectors.norm(reading.moduli().times(response.moduli()).data()));
                gains[t][s] = gain > noise ? gain : 0;
            }
        }
        return unitLoops(gains);
    }

    /** Returns the sizes at which the loops through each term and one more have a total gain of 1. */
    private static double[] unitLoops(double[][] gains) {
        double[] sizes = new double[gains.length];
        Arrays.setAll(sizes, t -> gains[t][t] > 0 ? 1 / gains[t][t] : 1);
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

    private static Complex rest(Boundary boundary) {
        return new Complex(boundary.isCircle() ? 1 : 0, 0);
    }
}
