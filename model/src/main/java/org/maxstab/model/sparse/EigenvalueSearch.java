package org.maxstab.model.sparse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.sparse.Krylov;
import org.maxstab.model.descriptor.Support;
import org.maxstab.model.shifted.Operators;
import org.maxstab.spi.Budget;

/** Finds eigenvalues of a sparse system by shift and invert. */
record EigenvalueSearch(SparseSystem system, Boundary boundary) {

    private static final int QUICK_STEPS = 14;
    private static final int MAX_POLISHING_STEPS = 6;

    /** Returns the settled Ritz values that are unstable, from a short run at the origin and at each point. */
    List<Complex> suspects(List<Complex> near) {
        List<Complex> found = new ArrayList<>();
        for (Complex shift : Stream.concat(Stream.of(boundary.point(0)), near.stream())
                .distinct()
                .toList()) {
            Krylov krylov = run(shift, QUICK_STEPS);
            settled(krylov, shift).stream()
                    .map(k -> krylov.eigenvalue(shift, k))
                    .filter(z -> boundary.excess(z) >= 0)
                    .forEach(found::add);
            if (!found.isEmpty()) {
                break;
            }
        }
        return found;
    }

    /** Runs Arnoldi's process on inv(A - sE) E, for the states that E uses. */
    Krylov run(Complex shift, int steps) {
        ClosedFactors factors = system.factor(shift);
        Support used = system.family().massColumns;
        double[] start = Vectors.random(used.used().length, system.family().random(shift));
        return Krylov.of(v -> used.pack(factors.solve(operators().applyMass(used.unpack(v)), false)), start, steps);
    }

    /** Returns the indices of the Ritz values that have settled, the least stable first. */
    List<Integer> settled(Krylov krylov, Complex shift) {
        return (system.family().singularMass().isPresent() ? krylov.finite() : krylov.settled())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -boundary.excess(krylov.eigenvalue(shift, k))))
                .toList();
    }

    /**
     * Follows Rayleigh's iteration from a Ritz pair, and returns the eigenvalue if it is confirmed: its residual is at
     * rounding level, and it is unstable or within its own rounding of the boundary.
     */
    Optional<Complex> confirmedUnstable(Complex guess, double[] vector, Budget budget) {
        Complex z = guess;
        double[] v = vector;
        for (int step = 0; step < MAX_POLISHING_STEPS && Double.isFinite(z.abs()); step++) {
            double length = Vectors.norm(operators().applyMass(v));
            double noise = noise(z, v);
            double residual = Vectors.norm(system.apply(z, v));
            if (residual <= noise) {
                return boundary.excess(z) * length >= -noise
                        ? Optional.of(tidied(z, noise / length))
                        : Optional.empty();
            }
            if (boundary.excess(z) * length < -noise - residual || !budget.remains()) {
                break;
            }
            ClosedFactors factors = system.factor(z);
            double[] before = Vectors.normalize(factors.solve(operators().applyMass(v), false));
            v = factors.solve(operators().applyMass(before), false);
            z = z.plus(Complex.ONE.dividedBy(Vectors.dot(before, v)));
            Vectors.normalize(v);
        }
        return Optional.empty();
    }

    /** Rounding is judged entry by entry, so that a slow pole of a badly scaled matrix still counts as stable. */
    private double noise(Complex z, double[] v) {
        double size =
                system.sparsePart().productSize(v) + z.abs() * system.family().e.productSize(v) + system.feedbackNorm();
        return Rounding.unit(operators().size()) * size
                + Rounding.EPSILON * Rounding.EPSILON * system.sparsePart().normBound();
    }

    /** Gives the eigenvalue of real data a zero or positive imaginary part. */
    private Complex tidied(Complex z, double error) {
        return operators().isReal() ? new Complex(z.re(), Math.abs(z.im()) <= error ? 0 : Math.abs(z.im())) : z;
    }

    private Operators operators() {
        return system.family().operators();
    }
}
