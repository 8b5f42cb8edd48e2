package org.maxstab.model.schur;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.offheap.HessenbergFactors;
import org.maxstab.linalg.offheap.Lapack;
import org.maxstab.linalg.offheap.NativeMatrix;
import org.maxstab.linalg.offheap.Substitution;
import org.maxstab.model.shifted.Assembly;
import org.maxstab.model.shifted.DenseStability;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.ShiftedSystem.Side;
import org.maxstab.threads.Once;

/**
 * The form A(x) - zE = U (S - zT) V* at one x, which makes a solve quadratic. Without E, T is the identity and V is U. S is
 * quasi-triangular, or only of Hessenberg form, which takes a third of the time and tells no eigenvalue.
 */
final class CondensedForm implements AutoCloseable {
    /** The decomposition must reproduce a product to within this many rounding floors. */
    private static final double CHECK = 10;

    final double[] x;
    private final NativeMatrix s;
    private final @Nullable NativeMatrix t;
    private final NativeMatrix left;
    private final NativeMatrix right;
    private final Operators operators;
    private final Once<List<Complex>> eigenvalues = new Once<>();

    /** Null for a Hessenberg form. */
    private final @Nullable Substitution substitution;

    CondensedForm(Operators operators, double[] x, boolean isHessenberg) {
        this.operators = operators;
        this.x = x.clone();
        s = Assembly.shifted(operators, x, Complex.ZERO);
        t = Assembly.denseMass(operators);
        left = new NativeMatrix(s.rows(), s.rows(), s.isComplex());
        right = t == null ? left : new NativeMatrix(s.rows(), s.rows(), s.isComplex());
        try {
            if (isHessenberg) {
                Lapack.hessenberg(s, left);
            } else {
                eigenvalues.get(() -> t == null ? Lapack.schur(s, left) : Lapack.qz(s, t, left, right));
            }
            check();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        substitution = isHessenberg ? null : new Substitution(s, t);
    }

    boolean isHessenberg() {
        return substitution == null;
    }

    /** Returns the eigenvalues, which a Hessenberg form has to compute first. */
    List<Complex> eigenvalues() {
        return eigenvalues.get(() -> DenseStability.eigenvalues(operators, x));
    }

    /** Returns them if that takes no time, and else none. */
    List<Complex> knownEigenvalues() {
        return eigenvalues.ifMade().orElse(List.of());
    }

    /** Prepares solves with S - zT. */
    Factors factor(List<Complex> shifts) {
        Substitution triangular = substitution;
        return triangular == null
                ? new HessenbergFactors(s, shifts)::solve
                : (indices, vectors, adjoint) -> triangular.solve(Woodbury.pick(shifts, indices), vectors, adjoint);
    }

    /** Returns (S - zT) v, or the adjoint's product, for each vector and the matching shift. */
    List<double[]> apply(List<Complex> shifts, List<double[]> vectors, boolean adjoint) {
        List<double[]> products = s.apply(vectors, adjoint);
        List<double[]> masses = t == null ? vectors : t.apply(vectors, adjoint);
        for (int k = 0; k < vectors.size(); k++) {
            Complex z = adjoint ? shifts.get(k).conjugate() : shifts.get(k);
            Vectors.addScaled(products.get(k), -z.re(), -z.im(), masses.get(k));
        }
        return products;
    }

    /** Returns T v for each v, as new arrays. */
    List<double[]> applyMass(List<double[]> vectors) {
        return t == null ? vectors.stream().map(double[]::clone).toList() : t.apply(vectors, false);
    }

    List<double[]> toOriginal(Side side, List<double[]> vectors) {
        return (side == Side.LEFT ? left : right).apply(vectors, false);
    }

    List<double[]> fromOriginal(Side side, List<double[]> vectors) {
        return (side == Side.LEFT ? left : right).apply(vectors, true);
    }

    private void check() {
        List<double[]> probe = List.of(Vectors.random(s.rows(), new SplittableRandom(1)));
        Complex z = new Complex(0, operators.normBound(x) / operators.massNorm());
        double[] error = operators.apply(x, z, toOriginal(Side.RIGHT, probe).get(0));
        Vectors.addScaled(
                error,
                -1,
                toOriginal(Side.LEFT, apply(List.of(z), probe, false)).get(0));
        if (!(Vectors.norm(error) <= CHECK * Rounding.floor(s.rows(), 2 * operators.normBound(x)))) {
            throw new NumericalException("a Schur decomposition is not accurate: scale the data");
        }
    }

    @Override
    public void close() {
        s.close();
        if (t != null) {
            t.close();
        }
        left.close();
        right.close();
    }
}
