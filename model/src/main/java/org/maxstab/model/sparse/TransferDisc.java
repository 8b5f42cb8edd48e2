package org.maxstab.model.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.sparse.Krylov;
import org.maxstab.linalg.sparse.SparseLu;
import org.maxstab.linalg.sparse.SparseMatrix;

/**
 * The open loop's transfer function G(z) = W* inv(A0 - zE) U on a disc that holds no eigenvalue, as a Taylor polynomial
 * with a bound on its error. With R the inverse at the centre, the radius is 1 / (2 |RE|), so the terms at least halve.
 *
 * @param coefficients of the powers of (z - centre) / radius
 * @param errors for each entry of G, a bound on the truncation and the rounding together
 * @param sign that of det(A0 - zE) at the real points of the disc; 0 if the centre or the data is complex
 */
record TransferDisc(Complex centre, double radius, List<Dense> coefficients, Dense errors, int sign) {
    private static final int MAX_TERMS = 36;
    private static final int NORM_STEPS = 12;

    /** The series ends at a term this far below the first. */
    private static final double NEGLIGIBLE = 1e-10;

    /** A centre at which solves may have a larger relative error than this is too near an eigenvalue. */
    private static final double WORST_ACCURACY = 1e-3;

    /** Values of G, and for each entry how far the true ones may be from it. */
    record Enclosure(Dense value, Dense errors) {}

    /** Returns the disc around a point, or nothing if that is an eigenvalue as far as rounding can tell. */
    static Optional<TransferDisc> around(SparseShiftedFamily family, Complex centre) {
        SparseLu lu = family.factors(family.base, centre).lu();
        SparseMatrix e = family.e;
        int n = e.size();
        UnaryOperator<double[]> step = v -> lu.solve(e.apply(v, false), false);
        UnaryOperator<double[]> square = v -> step.apply(e.apply(lu.solve(v, true), true));
        double gain = Math.sqrt(Krylov.of(square, Vectors.random(n, family.random(centre)), NORM_STEPS)
                .radiusBound());
        double size = family.base.normBound() + centre.abs() * e.normBound();
        double accuracy = 2 * Rounding.unit(n) * (1 + size * gain / family.massFloor());
        if (!(accuracy < WORST_ACCURACY)) {
            return Optional.empty();
        }
        double radius = (1 - 2 * WORST_ACCURACY) / (2 * gain);
        Dense left = family.terms.left;
        Dense right = family.terms.right;
        double[] rightNorms = right.columnNorms();
        List<Dense> coefficients = new ArrayList<>();
        Dense errors = new Dense(right.columns(), left.columns());
        for (int j = 0; j < left.columns(); j++) {
            double[] term = lu.solve(left.column(j), false);
            double first = Vectors.norm(term);
            for (int k = 0; k < MAX_TERMS && Vectors.norm(term) > NEGLIGIBLE * first; k++) {
                if (k == coefficients.size()) {
                    coefficients.add(new Dense(right.columns(), left.columns()));
                }
                coefficients
                        .get(k)
                        .setBlock(0, j, 1, Dense.ofColumns(right.columns(), List.of(right.applyAdjoint(term))));
                term = Vectors.scale(step.apply(term), radius);
            }
            // The omitted terms add up to at most twice the first of them, and so does what each solve's error causes.
            for (int i = 0; i < rightNorms.length; i++) {
                errors.set(i, j, 2 * rightNorms[i] * (Vectors.norm(term) + 2 * accuracy * first), 0);
            }
        }
        int sign = centre.im() == 0 && family.operators().isReal() ? lu.determinantSign() : 0;
        return Optional.of(new TransferDisc(centre, radius, coefficients, errors, sign));
    }

    boolean holds(Complex z, double spread) {
        return z.minus(centre).abs() + spread <= radius;
    }

    /** Encloses G on a smaller disc, which this one must hold. */
    Enclosure enclose(Complex z, double spread) {
        Complex t = z.minus(centre).times(1 / radius);
        double farthest = t.abs() + spread / radius;
        Dense value = new Dense(errors.rows(), errors.columns());
        Dense bounds = errors.copy();
        Complex power = Complex.ONE;
        for (int k = 0; k < coefficients.size(); k++) {
            value.addScaled(power.re(), power.im(), coefficients.get(k));
            double change = Math.pow(farthest, k) - power.abs() + Rounding.unit(MAX_TERMS);
            bounds.addScaled(change, 0, coefficients.get(k).moduli());
            power = power.times(t);
        }
        return new Enclosure(value, bounds);
    }
}
