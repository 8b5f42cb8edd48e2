package org.maxstab.model.sparse;

import java.util.ArrayList;
import java.util.List;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.sparse.Analysis;
import org.maxstab.linalg.sparse.SparseLu;
import org.maxstab.linalg.sparse.SparseMatrix;
import org.maxstab.threads.Once;

/**
 * The factors of M = A - zE without the terms of low rank, and the solves with U and W that Woodbury's formula needs.
 * None of it depends on the gain, and each part is computed when it is first asked for.
 */
final class OpenFactors {
    private final Analysis analysis;
    private final SparseMatrix matrix;
    private final Terms terms;
    private final Once<SparseLu> lu = new Once<>();
    private final Once<Dense> solvedLeft = new Once<>();
    private final Once<Dense> solvedRight = new Once<>();

    OpenFactors(Analysis analysis, SparseMatrix matrix, Terms terms) {
        this.analysis = analysis;
        this.matrix = matrix;
        this.terms = terms;
    }

    SparseMatrix matrix() {
        return matrix;
    }

    SparseLu lu() {
        return lu.get(() -> new SparseLu(analysis, matrix));
    }

    /** Returns inv(M) U. */
    Dense solvedLeft() {
        return solvedLeft.get(() -> solved(terms.left(), false));
    }

    /** Returns inv(M*) W. */
    Dense solvedRight() {
        return solvedRight.get(() -> solved(terms.right(), true));
    }

    /** Returns the transfer function W* inv(M) U. */
    Dense transfer() {
        List<double[]> columns = new ArrayList<>();
        for (int j = 0; j < terms.left().columns(); j++) {
            columns.add(terms.right().applyAdjoint(solvedLeft().column(j)));
        }
        return Dense.ofColumns(terms.right().columns(), columns);
    }

    private Dense solved(Dense vectors, boolean adjoint) {
        List<double[]> columns = new ArrayList<>();
        for (int j = 0; j < vectors.columns(); j++) {
            columns.add(lu().solve(vectors.column(j), adjoint));
        }
        return Dense.ofColumns(vectors.rows(), columns);
    }
}
