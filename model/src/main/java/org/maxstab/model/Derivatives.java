package org.maxstab.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.maxstab.linalg.Basis;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.ShiftedSystem.Side;

/**
 * The directions in which a right singular vector v of M = A(x) - zE moves with x and z. With dM standing for E and for
 * each term, they are mainly inv(M) dM v. Terms that share their left factor, as those of a gain do, share a direction.
 */
final class Derivatives {
    /** A right-hand side within this angle of the others adds nothing. */
    private static final double DEPENDENT = 1e-8;

    /** The most directions for one point, so that many parameters do not flood the subspace. */
    private static final int MAX_DIRECTIONS = 9;

    private Derivatives() {}

    /** Returns the directions at a point whose vectors are in the family's coordinates, by factors that are at hand. */
    static List<double[]> at(Operators operators, ShiftedSystem system, Factors factors, int shift, Triplet point) {
        List<double[]> changes = new ArrayList<>(List.of(operators.applyMass(point.v())));
        operators.terms().forEach(term -> changes.addAll(term.apply(List.of(point.v()))));
        Basis sides = new Basis(operators.size());
        for (double[] change : changes) {
            if (sides.size() < MAX_DIRECTIONS) {
                sides.absorb(change, DEPENDENT * Vectors.norm(change));
            }
        }
        List<double[]> vectors = sides.vectors().stream()
                .map(side -> system.fromOriginal(Side.LEFT, side.clone()))
                .toList();
        int[] shifts = new int[vectors.size()];
        Arrays.fill(shifts, shift);
        factors.solve(shifts, vectors);
        return vectors.stream()
                .filter(v -> Double.isFinite(Vectors.norm(v)))
                .map(v -> system.toOriginal(Side.RIGHT, v))
                .toList();
    }
}
