package org.maxstab.model.schur;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.maxstab.Family;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.offheap.Lapack;
import org.maxstab.linalg.offheap.NativeMatrix;
import org.maxstab.model.shifted.Assembly;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.threads.Once;

/**
 * Dense shifted solves. If the terms have low rank, the condensed form at the first point serves all others, so that a
 * solve takes quadratic time. Otherwise each point gets its own Schur form, or for a few shifts LU factorizations.
 */
public final class DenseShiftedFamily implements ShiftedFamily {
    /** A form's error is relative to its own norm, so it does not serve a matrix this many times smaller. */
    private static final double MAX_SHRINKAGE = 4;

    private final Operators operators;
    private final int hessenbergFrom;
    private final long seed;
    private final List<Anchor> anchors = new ArrayList<>();
    private final Once<Optional<LowRankTerms>> lowRank = new Once<>();
    private final Once<double[]> massValues = new Once<>();

    /** A form, with the bases of the low-rank terms in its coordinates. */
    private record Anchor(CondensedForm form, Dense left, Dense right) {}

    public DenseShiftedFamily(Family family) {
        this(family, 0);
    }

    /** Takes the seed of all random starts. */
    public DenseShiftedFamily(Family family, long seed) {
        this(family, seed, SizePolicy.HESSENBERG);
    }

    /** Takes the size from which a shared form is of Hessenberg's kind. */
    DenseShiftedFamily(Family family, long seed, int hessenbergFrom) {
        this.seed = seed;
        this.hessenbergFrom = hessenbergFrom;
        operators = new Operators(family);
    }

    @Override
    public Operators operators() {
        return operators;
    }

    @Override
    public double massFloor() {
        double[] values = massValues();
        return values[values.length - 1] - (operators.mass() == null ? 0 : Rounding.unit(1) / 2 * values[0]);
    }

    @Override
    public double massNorm() {
        return massValues()[0] * (1 + Rounding.unit(operators.size()));
    }

    @Override
    public boolean fitsDense() {
        return operators.size() <= SizePolicy.MAX_HAMILTONIAN;
    }

    @Override
    public ShiftedSystem at(double[] x, Purpose purpose) {
        massValues();
        LowRankTerms terms = lowRank.get(() -> LowRankTerms.of(operators)).orElse(null);
        if (terms == null) {
            return purpose == Purpose.ESTIMATE
                    ? new LuSystem(operators, x.clone())
                    : CondensedSystem.decomposed(operators, x.clone());
        }
        Anchor anchor = anchorFor(x, terms);
        Dense k = terms.change(anchor.form().x, x);
        if (Vectors.norm(k.data()) == 0) {
            return CondensedSystem.near(operators, x.clone(), seed, anchor.form(), null);
        }
        boolean wide = k.rows() < k.columns();
        Woodbury.Change change = new Woodbury.Change(
                wide ? anchor.left() : anchor.left().times(k),
                wide ? anchor.right().times(k.adjoint()) : anchor.right(),
                operators.normBound(x),
                operators.massNorm());
        return CondensedSystem.near(operators, x.clone(), seed, anchor.form(), change);
    }

    @Override
    public synchronized void close() {
        anchors.forEach(anchor -> anchor.form().close());
        operators.close();
    }

    private synchronized Anchor anchorFor(double[] x, LowRankTerms terms) {
        for (Anchor anchor : anchors) {
            if (operators.normBound(anchor.form().x) <= MAX_SHRINKAGE * operators.normBound(x)) {
                return anchor;
            }
        }
        CondensedForm form =
                new CondensedForm(operators, x, operators.mass() == null && operators.size() >= hessenbergFrom);
        int n = operators.size();
        Anchor anchor = new Anchor(
                form,
                Dense.ofColumns(n, form.fromOriginal(ShiftedSystem.Side.LEFT, terms.left())),
                Dense.ofColumns(n, form.fromOriginal(ShiftedSystem.Side.RIGHT, terms.right())));
        anchors.add(0, anchor);
        return anchor;
    }

    /** Returns the singular values of E, descending, and refuses a singular one. */
    private double[] massValues() {
        double[] values = massValues.get(() -> {
            try (NativeMatrix e = Assembly.denseMass(operators)) {
                return e == null ? new double[] {1} : Lapack.singularValues(e);
            }
        });
        Svd.requireNonsingularMass(values, operators.size());
        return values;
    }
}
