package org.maxstab.report.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.maxstab.Complex;
import org.maxstab.Design;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ShiftedFamilies;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Reduction;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.ShiftedSystem.Side;
import org.maxstab.spi.Budget;

/** Restricts a large family to a subspace, without making any of its matrices dense. */
final class Subspaces {
    /** A vector nearer than this angle to the subspace adds nothing that a picture would show. */
    private static final double ANGLE = 1e-10;

    /** The steps of inverse iteration, which find the least singular vectors and the nearest poles. */
    private static final int STEPS = 8;

    /** The most terms whose effect on the singular vector is included. */
    private static final int MAX_TERMS = 12;

    /** The most vectors added for the modes of high gain. Each makes every sample slower. */
    private static final int KRYLOV_VECTORS = 10;

    record Restricted(PencilFamily pencils, Matrix basis) {}

    private Subspaces() {}

    /** Restricts to the subspace that the solve built, slightly enlarged. */
    static Restricted restrict(Family family, Matrix basis) {
        try (Operators operators = new Operators(family)) {
            Dense vectors = Dense.of(basis);
            Reduction reduction = new Reduction(operators);
            reduction.add(
                    IntStream.range(0, vectors.columns())
                            .mapToObj(vectors::column)
                            .toList(),
                    ANGLE);
            addHighGainModes(operators, reduction);
            return new Restricted(reduction.pencils(), reduction.basis());
        }
    }

    /** Restricts to a subspace that is accurate near a design. It costs one factorization, as an evaluation does. */
    static Restricted restrictNear(Family family, Design design, Budget budget) {
        Boundary boundary = Boundary.of(design.problem().region());
        Complex z = design.z().orElse(boundary.point(0));
        try (ShiftedFamily shifted = ShiftedFamilies.of(family);
                ShiftedSystem system = shifted.at(design.x(), ShiftedFamily.Purpose.ESTIMATE);
                Factors factors = system.factor(List.of(z))) {
            Operators operators = shifted.operators();
            Reduction reduction = new Reduction(operators);
            double[] v = Vectors.random(family.size(), new Random(0));
            double[] mode = v;
            for (int step = 0; step < STEPS && (step < 2 || budget.remains()); step++) {
                double[] u = system.fromOriginal(Side.RIGHT, v.clone());
                factors.solveAdjoint(new int[1], List.of(u));
                v = solve(system, factors, Vectors.normalize(system.toOriginal(Side.LEFT, u)));
                mode = solve(system, factors, operators.applyMass(mode));
                reduction.add(finite(List.of(v, mode)), ANGLE);
            }
            for (Operators.Term term :
                    operators.terms().stream().limit(MAX_TERMS).toList()) {
                double[] pushed = term.apply(List.of(v)).get(0);
                reduction.add(finite(List.of(solve(system, factors, pushed))), ANGLE);
            }
            addHighGainModes(operators, reduction);
            return new Restricted(reduction.pencils(), reduction.basis());
        }
    }

    /**
     * Adds a Krylov space of A0 on the terms' ranges, by products alone. The modes that a large parameter drives
     * unstable lie close to it, and a solve has no reason to have met them.
     */
    private static void addHighGainModes(Operators operators, Reduction reduction) {
        List<double[]> probe = List.of(Vectors.random(operators.size(), new Random(0)));
        List<double[]> block = operators.terms().stream()
                .limit(KRYLOV_VECTORS / 2)
                .map(term -> term.apply(probe).get(0))
                .toList();
        for (int added = 0; !block.isEmpty() && added + block.size() <= KRYLOV_VECTORS; added += block.size()) {
            reduction.add(finite(block), ANGLE);
            block = operators.base().apply(finite(block)).stream()
                    .map(Vectors::normalize)
                    .toList();
        }
    }

    private static double[] solve(ShiftedSystem system, Factors factors, double[] rightSide) {
        double[] solution = system.fromOriginal(Side.LEFT, rightSide);
        factors.solve(new int[1], List.of(solution));
        return Vectors.normalize(system.toOriginal(Side.RIGHT, solution));
    }

    private static List<double[]> finite(List<double[]> vectors) {
        List<double[]> kept = new ArrayList<>();
        for (double[] v : vectors) {
            if (Vectors.norm(v) > 0 && Double.isFinite(Vectors.norm(v))) {
                kept.add(v.clone());
            }
        }
        return kept;
    }
}
