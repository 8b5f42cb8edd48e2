package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Matrix;
import org.maxstab.linalg.Basis;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Qr;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;

/**
 * A large family restricted to a growing subspace with the orthonormal basis V. One QR factorization of [E V, A0 V, A1
 * V, ...], extended as V grows, turns (A(x) - zE) V into a small tall pencil with the same singular values for all x and
 * z. Vectors are only ever appended to V, so old coordinates stay valid when padded with zeros.
 */
public final class Reduction {
    /** A term L R whose L has at most this many columns stays a product, so its rows do not grow with V. */
    private static final int MAX_FACTOR_COLUMNS = 16;

    private final Operators operators;
    private final Operator base;
    private final @Nullable Operator mass;
    private final List<Operators.Term> terms;
    private final Basis basis;
    /** The Q of the QR factorization; the lists below hold the columns of its R. */
    private final Basis range;

    private final List<double[]> massColumns = new ArrayList<>();
    private final List<double[]> baseColumns = new ArrayList<>();
    /** For each term the columns of its matrix times V, or if it stays a product, of L. */
    private final List<List<double[]>> termColumns = new ArrayList<>();
    /** For each term that stays a product, the columns of R V. */
    private final List<List<double[]>> rightColumns = new ArrayList<>();

    /** Restricts a family. The right vectors of its transpose are the conjugates of its left ones. */
    public Reduction(Operators operators, boolean isTransposed) {
        this.operators = operators;
        Operator e = operators.mass();
        base = isTransposed ? operators.base().transposed() : operators.base();
        mass = isTransposed && e != null ? e.transposed() : e;
        terms = operators.terms().stream()
                .map(term -> isTransposed ? term.transposed() : term)
                .toList();
        basis = new Basis(operators.size());
        range = new Basis(operators.size());
        for (Operators.Term term : terms) {
            termColumns.add(new ArrayList<>());
            rightColumns.add(new ArrayList<>());
            if (staysProduct(term)) {
                absorb(
                        term.left().apply(Dense.identity(term.left().columns()).columnList()),
                        termColumns.get(termColumns.size() - 1));
            }
        }
    }

    /** Returns the number of columns of V. */
    public int size() {
        return basis.size();
    }

    /** Returns the rows of the tall pencils times the square of their columns. */
    public double products() {
        return range.size() * Math.pow(size(), 2);
    }

    /** Returns V. */
    public Matrix basis() {
        return Dense.ofColumns(operators.size(), basis.vectors()).toMatrix();
    }

    /** Returns V times coordinates; missing ones are zero. */
    public double[] lift(double[] coordinates) {
        return basis.combine(coordinates);
    }

    /** Appends each vector whose angle to the subspace exceeds the given one, and returns how many did. */
    public int add(List<double[]> vectors, double angle) {
        int before = size();
        for (double[] v : vectors) {
            basis.absorb(v, Math.max(angle, Rounding.unit(1)) * Vectors.norm(v));
        }
        List<double[]> fresh = List.copyOf(basis.vectors().subList(before, size()));
        absorb(mass == null ? fresh : mass.apply(fresh), massColumns);
        absorb(base.apply(fresh), baseColumns);
        for (int t = 0; t < termColumns.size(); t++) {
            Operators.Term term = terms.get(t);
            Operator right = term.right();
            if (right != null && staysProduct(term)) {
                rightColumns.get(t).addAll(right.apply(fresh));
            } else {
                absorb(term.apply(fresh), termColumns.get(t));
            }
        }
        return fresh.size();
    }

    /** Returns the tall pencils. Without E, the rows are turned so that G is the identity on top of zeros. */
    public PencilFamily pencils() {
        int rows = Math.max(range.size(), size());
        Dense g = padded(massColumns, rows);
        Dense turn = mass == null ? completion(g).adjoint() : Dense.identity(rows);
        List<PencilFamily.Term> reduced = new ArrayList<>();
        for (int t = 0; t < termColumns.size(); t++) {
            Operators.Term term = terms.get(t);
            Dense left = turn.times(padded(termColumns.get(t), rows));
            Dense right = staysProduct(term) ? Dense.ofColumns(left.columns(), rightColumns.get(t)) : null;
            reduced.add(new PencilFamily.Term(term.coefficient(), left, right));
        }
        return new PencilFamily(
                operators.family().parameters().size(),
                turn.times(padded(baseColumns, rows)),
                reduced,
                mass == null ? null : g);
    }

    /** Returns a unitary matrix that starts with these orthonormal columns. */
    private static Dense completion(Dense columns) {
        Dense square = new Dense(columns.rows(), columns.rows()).setBlock(0, 0, 1, columns);
        return Qr.of(square).q().setBlock(0, 0, 1, columns);
    }

    private static boolean staysProduct(Operators.Term term) {
        return term.right() != null && term.left().columns() <= MAX_FACTOR_COLUMNS;
    }

    private void absorb(List<double[]> columns, List<double[]> coordinates) {
        for (double[] column : columns) {
            coordinates.add(range.absorb(column, Rounding.unit(1) * Vectors.norm(column)));
        }
    }

    private static Dense padded(List<double[]> columns, int rows) {
        return Dense.ofColumns(
                rows,
                columns.stream().map(column -> Arrays.copyOf(column, 2 * rows)).toList());
    }
}
