package org.maxstab.model.sparse;

import org.maxstab.linalg.Dense;
import org.maxstab.linalg.sparse.Analysis;
import org.maxstab.linalg.sparse.SparseLu;
import org.maxstab.linalg.sparse.SparseMatrix;
import org.maxstab.model.shifted.Terms;
import org.maxstab.threads.Once;

/**
 * The factors of M = A - zE without the terms of low rank, and the solves with U and W that Woodbury's formula needs.
 * None of it depends on the gain, and each part is computed when it is first asked for.
 */
final class OpenFactors {
    private final Analysis analysis;
    final SparseMatrix matrix;
    private final Terms terms;
    private final Once<SparseLu> lu = new Once<>();
    private final Once<Dense> solvedLeft = new Once<>();
    private final Once<Dense> solvedRight = new Once<>();

    OpenFactors(Analysis analysis, SparseMatrix matrix, Terms terms) {
        this.analysis = analysis;
        this.matrix = matrix;
        this.terms = terms;
    }

    SparseLu lu() {
        return lu.get(() -> new SparseLu(analysis, matrix));
    }

    /** Returns inv(M) U. */
    Dense solvedLeft() {
        return solvedLeft.get(() -> terms.left.mapColumns(matrix.size(), v -> lu().solve(v, false)));
    }

    /** Returns inv(M*) W. */
    Dense solvedRight() {
        return solvedRight.get(() -> terms.right.mapColumns(matrix.size(), v -> lu().solve(v, true)));
    }

    /** Returns the transfer function W* inv(M) U. */
    Dense transfer() {
        return solvedLeft().mapColumns(terms.right.columns(), terms.right::applyAdjoint);
    }
}
