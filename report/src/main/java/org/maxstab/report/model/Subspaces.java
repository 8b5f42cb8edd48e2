package org.maxstab.report.model;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.maxstab.Design;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Finding;
import org.maxstab.model.Query;
import org.maxstab.model.ShiftedModel;
import org.maxstab.model.Snapshot;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.Assembly;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Reduction;

/** Restricts a large family to a subspace, without making any of its matrices dense. */
final class Subspaces {
    /** A vector nearer than this angle to the subspace adds nothing that a picture would show. */
    private static final double ANGLE = 1e-10;

    /** The most vectors added for the modes of high gain. Each makes every sample slower. */
    private static final int KRYLOV_VECTORS = 10;

    record Restricted(PencilFamily pencils, Matrix basis) {}

    private Subspaces() {}

    /** Restricts to the subspace that the solve built, slightly enlarged. */
    static Restricted restrict(Family family, Matrix basis) {
        try (Operators operators = new Operators(family)) {
            return enlarged(operators, Assembly.columnsOf(basis));
        }
    }

    /** Restricts to the least singular vectors at a design, and their derivatives. It costs one factorization. */
    static Restricted restrictNear(ClosedLoop loop, Design design) {
        ShiftedModel model = new ShiftedModel(loop);
        Triplet start = new Triplet(design.z().orElse(loop.boundary().point(0)), 0, new double[0], new double[0]);
        try (Snapshot snapshot = model.at(design.x(), Query.of(loop.task(), Query.Effort.SAMPLE))) {
            Finding found = snapshot.lowest(loop.boundary(), List.of(start), Double.NEGATIVE_INFINITY);
            return enlarged(
                    model.operators(),
                    Stream.concat(
                                    found.points().stream().map(Triplet::v),
                                    found.derivatives().stream().flatMap(List::stream))
                            .toList());
        }
    }

    /**
     * Adds a Krylov space of A0 on the terms' ranges, by products alone. The modes that a large parameter drives
     * unstable lie close to it, and a solve has no reason to have met them.
     */
    private static Restricted enlarged(Operators operators, List<double[]> vectors) {
        Reduction reduction = new Reduction(operators, false);
        reduction.add(finite(vectors), ANGLE);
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
        return new Restricted(reduction.pencils(), reduction.basis());
    }

    private static List<double[]> finite(List<double[]> vectors) {
        return vectors.stream()
                .filter(v -> Vectors.norm(v) > 0 && Double.isFinite(Vectors.norm(v)))
                .map(double[]::clone)
                .toList();
    }
}
