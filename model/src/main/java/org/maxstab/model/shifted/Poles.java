package org.maxstab.model.shifted;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Entrywise;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.sparse.Krylov;
import org.maxstab.model.descriptor.Support;

/** Finds single eigenvalues of a large system by shift and invert, in the family's own coordinates. */
public record Poles(Sampler sampler) {
    private static final int SEARCH_STEPS = 24;
    private static final int MAX_FACTORIZATIONS = 8;
    private static final int STEPS_AT_A_SHIFT = 3;

    /** A shift keeps this far from the eigenvalue, relative to its size, so that the solves stay finite. */
    private static final double CLEARANCE = 1e-11;

    /**
     * An eigenvalue.
     *
     * @param nulls its unit vectors
     * @param floor how far it may be off, to first order, if every entry is rounded against it
     */
    public record Pole(Triplet nulls, double floor) {
        public Complex z() {
            return nulls.z();
        }
    }

    /** Returns rough eigenvalues around a point: the Ritz values that settle, or in a cluster all. */
    public List<Complex> around(Complex shift) {
        Operators operators = sampler.operators();
        Support support = Support.ofMass(operators.family(), false);
        try (Resolvent resolvent = Resolvent.of(sampler.system(), shift)) {
            Krylov run = Krylov.of(
                    v -> support.pack(
                            Vectors.scale(resolvent.solve(operators.applyMass(support.unpack(v)), false), -1)),
                    Vectors.random(support.used().length, sampler.generator(shift)),
                    SEARCH_STEPS);
            int[] settled = run.finite().toArray();
            IntStream chosen = settled.length > 0
                    ? IntStream.of(settled)
                    : IntStream.range(0, run.ritzValues().size());
            return run.ritzValues().isEmpty()
                    ? List.of(shift)
                    : chosen.mapToObj(k -> run.eigenvalue(shift, k))
                            .filter(z -> Double.isFinite(z.abs()))
                            .toList();
        }
    }

    /** Follows the two-sided Rayleigh iteration from a guess, for as long as the eigenvalue may still pass a test. */
    public Optional<Pole> near(Complex guess, Predicate<Complex> isWanted) {
        Operators operators = sampler.operators();
        double[] v = Vectors.random(operators.size(), sampler.generator(guess));
        double[] u = v;
        Complex z = guess;
        double least = Rounding.EPSILON * Rounding.EPSILON * operators.normBound(sampler.x()) / operators.massNorm();
        for (int round = 0; round < MAX_FACTORIZATIONS; round++) {
            Complex shift = z.plus(new Complex(CLEARANCE * z.abs() + least + Rounding.TINY, 0));
            try (Resolvent resolvent = Resolvent.of(sampler.system(), shift)) {
                for (int step = 0; step < STEPS_AT_A_SHIFT; step++) {
                    v = Vectors.normalize(resolvent.solve(operators.applyMass(v), false));
                    u = Vectors.normalize(resolvent.solve(operators.applyMassAdjoint(u), true));
                }
            }
            Complex slope = Vectors.dot(u, operators.applyMass(v));
            Complex move = Vectors.dot(u, operators.apply(sampler.x(), z, v)).dividedBy(slope);
            z = z.plus(move);
            if (!Double.isFinite(z.abs()) || !isWanted.test(z)) {
                break;
            }
            double[] sizes = Entrywise.sizes(operators.family(), sampler.x(), z, v);
            double unit = Rounding.unit(operators.size());
            double floor = unit * Vectors.realDot(Vectors.moduli(u), sizes) / slope.abs();
            double residual = Vectors.norm(operators.apply(sampler.x(), z, v));
            if (move.abs() <= floor && residual <= Math.sqrt(unit) * Vectors.norm(sizes) + least) {
                Complex tidy = operators.isReal() && Math.abs(z.im()) <= floor ? new Complex(z.re(), 0) : z;
                return Optional.of(new Pole(new Triplet(tidy, 0, u, v), floor));
            }
        }
        return Optional.empty();
    }

    /** Returns the outermost of the first few guesses that lead to an eigenvalue. */
    public Optional<Pole> outermost(List<Complex> guesses, Boundary boundary) {
        return boundary.sorted(guesses).stream()
                .limit(STEPS_AT_A_SHIFT)
                .flatMap(guess -> near(guess, z -> true).stream())
                .findFirst();
    }
}
