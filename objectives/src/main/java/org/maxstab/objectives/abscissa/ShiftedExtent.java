package org.maxstab.objectives.abscissa;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Eigenvalue;
import org.maxstab.model.Query;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Poles;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;

/**
 * The outermost eigenvalue of a large loop, by shifted solves. Local searches find one, and the test of stability, with its
 * edge moved just beyond that one, confirms it or meets another.
 */
final class ShiftedExtent {
    /** No eigenvalue is further out than the reported one by more than this fraction of its modulus, apart from rounding. */
    private static final double TOLERANCE = 1e-9;

    /** A floor above this fraction of the eigenvalue and of the way to the next is no longer of first order. */
    private static final double FIRST_ORDER = 1e-3;

    /** The edge moves this many times further out if the eigenvalue itself seems to lie beyond it. */
    private static final double RETREAT = 10;

    private static final int MAX_ROUNDS = 100;

    private ShiftedExtent() {}

    /** Returns the negated extent. Stability is left as it seems. */
    static Evaluation evaluate(ClosedLoop loop, double[] x, Optional<Complex> near, Query query) {
        ShiftedFamily solves = loop.balancedSolves();
        Boundary stable = loop.boundary();
        try (ShiftedSystem system = solves.at(x, ShiftedFamily.Purpose.PROOF)) {
            Poles poles = new Poles(new Sampler(
                    solves.operators(), system, x, loop.task().options().seed(), 1, query.budget()));
            List<Complex> guesses = new ArrayList<>(system.suspects(stable, List.of()));
            Stream.concat(Stream.of(stable.point(0)), near.stream().map(stable::beside))
                    .forEach(shift -> guesses.addAll(poles.around(shift)));
            Optional<Poles.Pole> first = poles.outermost(guesses, stable)
                    .or(() -> poles.outermost(
                            system.stability(stable, query.budget()).eigenvalues(), stable));
            if (first.isEmpty()) {
                throw new NumericalException(
                        "no finite eigenvalue was found: there may be none, or all may be ill-conditioned");
            }
            Poles.Pole best = first.get();
            double gap = gap(best);
            for (int round = 0; query.isExact() && round < MAX_ROUNDS; round++) {
                Stability beyond = system.stability(stable.at(stable.extent(best.z()) + gap), query.budget());
                if (beyond.verdict() != Stability.Verdict.UNSTABLE) {
                    double floor =
                            Math.max(best.floor(), gap - TOLERANCE * best.z().abs());
                    return evaluation(best, poles, stable)
                            .withRoundingFloor(floor)
                            .withConfirmed(
                                    beyond.verdict() == Stability.Verdict.STABLE && isIsolated(best, floor, guesses));
                }
                double reached = stable.extent(best.z());
                Optional<Poles.Pole> further = poles.outermost(beyond.eigenvalues(), stable)
                        .filter(pole -> stable.extent(pole.z()) > reached + pole.floor());
                best = further.orElse(best);
                gap = further.isPresent() ? gap(best) : RETREAT * gap;
            }
            return evaluation(best, poles, stable);
        }
    }

    /** Returns the gradient of the negated extent of an eigenvalue; 0 if that is defective. */
    static double[] gradient(ClosedLoop loop, double[] x, Complex z) {
        ShiftedFamily solves = loop.balancedSolves();
        try (ShiftedSystem system = solves.at(x, ShiftedFamily.Purpose.ESTIMATE)) {
            Poles poles = new Poles(new Sampler(solves.operators(), system, x, 0, 1, Budget.unlimited()));
            return poles.near(z, found -> true)
                    .map(pole -> evaluation(pole, poles, loop.boundary()).gradient())
                    .orElse(new double[x.length]);
        }
    }

    /** Returns whether the edge that confirmed an evaluation lies inside a boundary, by more than its floor. */
    static boolean isClearlyInside(Evaluation found, Boundary boundary) {
        return -found.score()
                        + 2
                                * (found.roundingFloor()
                                        + TOLERANCE * found.z().orElseThrow().abs())
                < boundary.offset();
    }

    private static double gap(Poles.Pole pole) {
        return TOLERANCE * pole.z().abs() + pole.floor() + Double.MIN_NORMAL;
    }

    private static boolean isIsolated(Poles.Pole pole, double floor, List<Complex> others) {
        return floor
                <= FIRST_ORDER
                        * others.stream()
                                .mapToDouble(Complex::abs)
                                .reduce(pole.z().abs(), Math::max);
    }

    private static Evaluation evaluation(Poles.Pole pole, Poles poles, Boundary stable) {
        Operators operators = poles.sampler().operators();
        double[] x = poles.sampler().x();
        Triplet nulls = pole.nulls();
        Complex slope = Vectors.dot(nulls.u(), operators.applyMass(nulls.v()));
        double[] gradient = operators.gradient(
                x, Eigenvalue.scaledForMargin(nulls, slope, stable).u(), nulls.v());
        return Evaluation.of(x, 0.0 - stable.extent(pole.z()), gradient)
                .withZ(pole.z().im() < 0 && operators.isReal() ? pole.z().conjugate() : pole.z())
                .withStable(stable.excess(pole.z()) < 0)
                .withRoundingFloor(pole.floor())
                .withConfirmed(false);
    }
}
