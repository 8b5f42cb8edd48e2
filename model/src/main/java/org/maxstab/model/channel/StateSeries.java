package org.maxstab.model.channel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.maxstab.Complex;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.Sampler;

/** The Taylor series of a state, or of a costate, in the coefficients of some moving terms. */
final class StateSeries {
    /** The degree is raised while all its monomials take at most this many solves. */
    private static final int MAX_SOLVES = 36;

    private static final int MAX_DEGREE = 9;

    /** The vector at the centre. */
    final double[] first;

    /** For each degree and monomial, what each term reads of its vector. */
    final List<Map<List<Integer>, List<double[]>>> readings = new ArrayList<>();

    /** The sums of the vectors' moduli, and of those of their residuals. */
    final double[] moduli;

    final double[] residuals;

    private final TransferMatrix matrix;
    private final Complex z;
    private final List<MovingTerm> terms;
    private final boolean adjoint;
    private final List<Integer> constant;
    private Map<List<Integer>, double[]> sides;
    private int solves;

    StateSeries(TransferMatrix matrix, Complex z, List<MovingTerm> terms, double[] side, boolean adjoint) {
        this.matrix = matrix;
        this.z = z;
        this.terms = terms;
        this.adjoint = adjoint;
        constant = Collections.nCopies(terms.size(), 0);
        sides = Map.of(constant, side);
        moduli = new double[side.length];
        residuals = new double[side.length];
        first = matrix.resolvent.solve(side, adjoint);
    }

    boolean mayGoOn() {
        return readings.size() <= MAX_DEGREE && solves + sides.size() <= MAX_SOLVES;
    }

    /** Adds the next degree, and returns the length of what the terms read of each of its monomials. */
    Multinomial extend() {
        Sampler sampler = matrix.loop.sampler;
        Map<List<Integer>, List<double[]>> degree = new HashMap<>();
        Map<List<Integer>, Double> lengths = new HashMap<>();
        Map<List<Integer>, double[]> next = new HashMap<>();
        sides.forEach((powers, b) -> {
            double[] vector = readings.isEmpty() ? first : matrix.resolvent.solve(b, adjoint);
            double[] residual = sampler.operators().apply(sampler.x(), z, vector, adjoint);
            Vectors.addScaled(residual, 1, b);
            Vectors.addScaled(residuals, 1, Vectors.moduli(residual));
            Vectors.addScaled(moduli, 1, Vectors.moduli(vector));
            List<double[]> read =
                    terms.stream().map(term -> term.read(vector, adjoint)).toList();
            degree.put(powers, read);
            lengths.put(
                    powers,
                    Vectors.norm(read.stream().mapToDouble(Vectors::norm).toArray()));
            for (int t = 0; t < terms.size(); t++) {
                double[] side =
                        next.computeIfAbsent(Multinomial.product(powers, constant, t), key -> new double[b.length]);
                terms.get(t).drive(side, read.get(t), adjoint);
            }
        });
        solves += sides.size();
        readings.add(degree);
        sides = next;
        return new Multinomial(lengths);
    }
}
