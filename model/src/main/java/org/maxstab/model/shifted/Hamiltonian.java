package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.offheap.Lapack;
import org.maxstab.linalg.offheap.NativeMatrix;
import org.maxstab.model.dense.LevelSets;
import org.maxstab.model.shifted.Sampler.Bracket;

/**
 * The Hamiltonian level-set test of {@link LevelSets} for a large system. The matrices are built outside the heap, real
 * if the data is, and the test points are judged by batches of solves.
 */
public final class Hamiltonian {
    private static final int EIGENVALUE_COST = 100; // Operations of one real test, over n^3.

    /** What a sample's Lanczos process costs for each state. It runs in Java, at a small fraction of the speed of BLAS. */
    private static final double LANCZOS_COST = 4e4;

    /** The operations per second that are assumed of a test. */
    private static final double SPEED = 2e10;

    private final ShiftedFamily family;
    private final Sampler sampler;
    private final Boundary boundary;
    private final DirectSum summands;

    public Hamiltonian(ShiftedFamily family, Sampler sampler, Boundary boundary) {
        this.family = family;
        this.sampler = sampler;
        this.boundary = boundary;
        summands = DirectSum.of(sampler.operators(), sampler.x());
    }

    /** Returns whether there is memory for the test. */
    public boolean fits() {
        return summands.fitDense(family);
    }

    /** Returns about how many samples of a cover cost as much as one test. */
    public double costInSamples() {
        double n = sampler.operators().size();

        return cost() / (sampler.system().sampleCost() + LANCZOS_COST * n);
    }

    /** Returns whether one test fits, and though it cannot be interrupted, should end within the budget. */
    public boolean fitsInTime() {
        return fits() && cost() < SPEED * sampler.budget().secondsLeft();
    }

    private double cost() {
        Operators operators = sampler.operators();
        return EIGENVALUE_COST
                * summands.cubes()
                * (operators.isReal() ? 1 : 3)
                * (isStandard(operators, boundary) ? 1 : 4);
    }

    /**
     * Returns a bracket in each stretch of the boundary that may be below the level, the lowest first. There is none if
     * the boundary is clear. One whose upper end is not below the level was left undecided by the budget.
     */
    public List<Bracket> dips(double level) {
        Operators operators = sampler.operators();
        double[] crossings = summands
                .collect(part -> {
                    double scale = (part.normBound(sampler.x()) + level) / part.massNorm();
                    return List.of(LevelSets.candidates(eigenvalues(part, level), boundary.isCircle(), scale));
                })
                .stream()
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        List<Complex> points = Arrays.stream(LevelSets.between(crossings, boundary, operators.isReal()))
                .mapToObj(boundary::point)
                .toList();
        List<Bracket> dips = new ArrayList<>();
        for (Bracket sampled : sampler.brackets(points, (k, lower, upper) -> lower >= level || upper < level)) {
            boolean undecided = sampled.lower() < level && sampled.upper() >= level;
            Bracket bracket = undecided && sampler.budget().remains() ? bySvd(sampled.z()) : sampled;
            if (bracket.lower() < level) {
                dips.add(bracket);
            }
        }
        dips.sort(Comparator.comparingDouble(Bracket::upper));
        return dips;
    }

    private Bracket bySvd(Complex z) {
        double least = Collections.min(summands.collect(part -> {
            try (NativeMatrix shifted = Assembly.shifted(part, sampler.x(), z)) {
                return List.of(Lapack.singularValues(shifted)[shifted.rows() - 1]);
            }
        }));
        return new Bracket(z, least, least);
    }

    private static boolean isStandard(Operators operators, Boundary boundary) {
        return operators.mass() == null && !boundary.isCircle();
    }

    /** The level is a singular value where (A - zE) v = level u and (A - zE)* u = level v. */
    private List<Complex> eigenvalues(Operators operators, double level) {
        int n = operators.size();
        boolean complex = !operators.isReal();
        boolean standard = isStandard(operators, boundary);
        Complex shift = boundary.isCircle() ? Complex.ZERO : boundary.point(0);
        double radius = boundary.isCircle() ? boundary.offset() : 1;
        try (NativeMatrix a = Assembly.shifted(operators, sampler.x(), shift);
                NativeMatrix left = new NativeMatrix(2 * n, 2 * n, complex);
                NativeMatrix right = new NativeMatrix(standard ? 0 : 2 * n, standard ? 0 : 2 * n, complex)) {
            // On the circle, the conjugate of z is its inverse, so the second block row changes sides.
            NativeMatrix withAdjoint = boundary.isCircle() ? right : left;
            NativeMatrix withMassAdjoint = boundary.isCircle() ? left : right;
            double sign = boundary.isCircle() ? 1 : -1;
            for (int j = 0; j < n; j++) {
                left.add(j, n + j, -level, 0);
                withAdjoint.add(n + j, j, -sign * level, 0);
                for (int i = 0; i < n; i++) {
                    left.add(i, j, a.re(i, j), a.im(i, j));
                    withAdjoint.add(n + j, n + i, sign * a.re(i, j), -sign * a.im(i, j));
                }
            }
            if (!standard) {
                Assembly.mass(operators).forEachNonzero((i, j, re, im) -> {
                    right.add(i, j, radius * re, radius * im);
                    withMassAdjoint.add(n + j, n + i, radius * re, -radius * im);
                });
            }
            return Lapack.eigenvalues(left, standard ? null : right);
        }
    }
}
