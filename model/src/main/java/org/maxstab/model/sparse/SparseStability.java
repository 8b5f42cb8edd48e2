package org.maxstab.model.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.sparse.Cholesky;
import org.maxstab.linalg.sparse.Krylov;
import org.maxstab.linalg.sparse.SparseMatrix;
import org.maxstab.model.shifted.DenseStability;
import org.maxstab.model.shifted.DirectSum;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.RegionCover;
import org.maxstab.model.shifted.Stability;
import org.maxstab.spi.Budget;

/**
 * Decides the stability of a sparse system by the cheapest means that works: a Cholesky factorization if it dissipates,
 * a cover of the unstable region, or all eigenvalues of the dense matrix.
 */
final class SparseStability {
    private static final int EIGENVALUE_COST = 10; // Operations of all real eigenvalues, over n^3.
    private static final double JAVA_COST = 100.0; // Of an operation in Java, in those of BLAS.

    /** Beyond this many shifts a cover counts as hopeless. */
    private static final int MAX_SHIFTS = 2000;

    /** The distance of a Hermitian system is bounded to this fraction. */
    private static final double SLACK = 1e-12;

    /** The operations per second that are assumed of the dense test, which cannot be interrupted. */
    private static final double DENSE_SPEED = 1e10;

    private static final int MAX_CANDIDATES = 3;

    private final SparseSystem system;
    private final SparseShiftedFamily family;
    private final Operators operators;
    private final Boundary boundary;
    private final EigenvalueSearch search;
    private final List<Complex> seen = new ArrayList<>();

    SparseStability(SparseSystem system, Boundary boundary) {
        this.system = system;
        this.boundary = boundary;
        family = system.family();
        operators = family.operators();
        search = new EigenvalueSearch(system, boundary);
    }

    Stability decide(Budget budget) {
        if (!budget.remains()) {
            return Stability.unknown();
        }
        double floor = freeBound();
        if (floor > 0) {
            return new Stability(Stability.Verdict.STABLE, List.of(), floor);
        }
        DirectSum summands = DirectSum.of(operators, system.x());
        double shifts = denseFits(summands, budget) ? denseCost(summands) / shiftCost() : MAX_SHIFTS;
        Stability covered = cover((int) Math.min(MAX_SHIFTS, Math.max(shifts, RegionCover.STEPS)), budget);
        return covered.verdict() == Stability.Verdict.UNKNOWN && denseFits(summands, budget) && budget.remains()
                ? DenseStability.judge(
                        operators, boundary, summands.collect(part -> DenseStability.eigenvalues(part, system.x())))
                : covered;
    }

    /**
     * Returns a lower bound on the distance that needs no search, or one that is not positive. For a definite E and Re z
     * at least 0, the real part of v* (A - zE) v is at most the top eigenvalue of the Hermitian part of A.
     */
    private double freeBound() {
        double rounding = operators.roundingFloor(system.x(), boundary.point(0)) / 4;
        if (boundary.isCircle()) {
            return boundary.offset() * family.massFloor() - operators.normBound(system.x()) - rounding;
        }
        if (!family.hasDefiniteMass()) {
            return 0;
        }
        SparseMatrix dissipation =
                system.sparsePart().plus(boundary.point(0).times(-1), family.e).hermitianPart(new Complex(-1, 0));
        double feedback = system.feedbackNorm() * (1 + Rounding.unit(operators.size()));
        double forming = Rounding.unit(operators.terms().size()) * operators.normBound(system.x());
        Cholesky cholesky = new Cholesky(family.analysis, dissipation);
        return cholesky.sharpFloor(feedback, SLACK, family.random(Complex.ZERO)).orElse(0) - feedback - forming;
    }

    private Stability cover(int maxShifts, Budget budget) {
        double radius = family.radius(system.x());
        if (!Double.isFinite(radius)) {
            return Stability.unknown();
        }
        List<Complex> unstable = new ArrayList<>();
        boolean isClear = region(radius).clear(maxShifts, budget, shift -> {
            Krylov krylov = search.run(shift, RegionCover.STEPS);
            inspect(krylov, shift, budget).ifPresent(unstable::add);
            return Optional.of(krylov).filter(unused -> unstable.isEmpty());
        });
        return unstable.isEmpty()
                ? new Stability(
                        isClear ? Stability.Verdict.STABLE : Stability.Verdict.UNKNOWN, boundary.sorted(seen), 0)
                : Stability.unstable(unstable);
    }

    /** Keeps the stable eigenvalues that a run has found, and returns an unstable one if it confirms any. */
    private Optional<Complex> inspect(Krylov krylov, Complex shift, Budget budget) {
        List<Integer> settled = search.settled(krylov, shift);
        for (int k : settled.subList(0, Math.min(settled.size(), MAX_CANDIDATES))) {
            Optional<Complex> unstable = search.confirmedUnstable(
                    krylov.eigenvalue(shift, k), family.massColumns.unpack(krylov.ritzVector(k)), budget);
            if (unstable.isPresent()) {
                return unstable;
            }
        }
        settled.stream()
                .map(k -> krylov.eigenvalue(shift, k))
                .filter(z -> boundary.excess(z) < 0)
                .forEach(seen::add);
        return Optional.empty();
    }

    /**
     * Bounds the eigenvalues, given a bound on their moduli. For a definite E each is also
     * v* A v / v* E v, so its parts are bounded by the Hermitian and skew parts of A. Real data needs only the upper half.
     */
    private RegionCover region(double radius) {
        double rounding = operators.roundingFloor(system.x(), Complex.ZERO);

        double right = radius;
        double top = radius;
        double left = -radius;
        if (family.hasDefiniteMass()) {
            right = Math.min(radius, extent(Complex.ONE, rounding));
            left = Math.max(-radius, -extent(new Complex(-1, 0), rounding));
            top = Math.min(radius, Math.max(extent(new Complex(0, 1), rounding), extent(new Complex(0, -1), rounding)));
        }
        return new RegionCover(
                boundary,
                new Complex(boundary.isCircle() ? left : boundary.offset(), operators.isReal() ? 0 : -top),
                new Complex(right, top));
    }

    /** Returns a bound on Re(direction z) over the eigenvalues, which is not negative. */
    private double extent(Complex direction, double rounding) {
        double support = system.sparsePart().hermitianPart(direction).gershgorin() + system.feedbackNorm();
        return (Math.max(0, support) + rounding) / family.massFloor();
    }

    private boolean denseFits(DirectSum summands, Budget budget) {
        return summands.fitDense(family) && denseCost(summands) < DENSE_SPEED * budget.secondsLeft();
    }

    private double denseCost(DirectSum summands) {
        return EIGENVALUE_COST * summands.cubes() * (operators.isReal() ? 1 : 3) * (operators.mass() == null ? 1 : 8);
    }

    /** Returns the cost of one run, in operations at the speed of the dense test. */
    private double shiftCost() {
        int steps = RegionCover.STEPS;
        return system.sampleCost() + JAVA_COST * steps * steps * (operators.size() + EIGENVALUE_COST * steps);
    }
}
