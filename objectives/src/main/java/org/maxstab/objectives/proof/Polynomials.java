package org.maxstab.objectives.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.CharacteristicTable;

/**
 * The characteristic polynomial Q(x, s) of A(x) - u v*, and the inequalities that its stability implies.
 *
 * <p>If D(x) exceeds |u| |v|, that matrix is stable. Q is affine in each parameter alone, so its values at a cell's
 * vertices say all about it: the eigenvalues may move far, and no remainder is needed. Stable means left of a
 * vertical line here; the disc has been mapped to the left half-plane.
 */
public final class Polynomials {
    private static final double ROOT_TOLERANCE = 1e-4; // Of the real part, for Newton's last step.

    private static final int NEWTON_STEPS = 12;

    private final CharacteristicTable table;
    private final int stride;
    private final double[] re;
    private final double[] im;
    private final double[] zeros;
    /** For each coefficient, a bound on the moduli of the products that were summed for it. */
    private final double[] sizes;

    private final double level;
    private final Map<String, double[]> perturbation;

    /** Returns the polynomials of A(x) itself. */
    public Polynomials(CharacteristicTable table) {
        this.table = table;
        stride = table.size() + 1;
        re = table.determinant();
        zeros = new double[re.length];
        im = zeros;
        sizes = re.clone();
        Arrays.setAll(sizes, i -> Math.abs(re[i]));
        level = Double.NEGATIVE_INFINITY;
        perturbation = Map.of();
    }

    private Polynomials(Polynomials plain, double[] u, double[] v) {
        table = plain.table;
        stride = plain.stride;
        re = plain.re.clone();
        zeros = plain.zeros;
        im = zeros.clone();
        sizes = plain.sizes.clone();
        level = Vectors.norm(u) * Vectors.norm(v) * (1 + 2 * Rounding.unit(u.length));
        perturbation = Map.of("u", u, "v", v);
        int n = table.size();
        for (int entry = 0; entry < n * n; entry++) {
            int i = 2 * (entry % n);
            int j = 2 * (entry / n);
            double[] adjugate = table.adjugate()[entry];
            double weightRe = table.scale() * (v[i] * u[j] + v[i + 1] * u[j + 1]);
            double weightIm = table.scale() * (v[i] * u[j + 1] - v[i + 1] * u[j]);
            double weight = Math.abs(weightRe) + Math.abs(weightIm);
            for (int k = 0; k < adjugate.length; k++) {
                re[k] += weightRe * adjugate[k];
                im[k] += weightIm * adjugate[k];
                sizes[k] += weight * Math.abs(adjugate[k]);
            }
        }
    }

    /** Returns whether polynomials can speak of this boundary: any vertical line, or the unit circle. */
    static boolean serve(Boundary boundary) {
        return !boundary.isCircle() || boundary.offset() == 1;
    }

    /** Returns the real part of the boundary in the polynomials' plane. */
    static double line(Boundary boundary) {
        return boundary.isCircle() ? 0 : boundary.offset();
    }

    /** Returns a point in the polynomials' plane. */
    static Complex image(Boundary boundary, Complex z) {
        return boundary.isCircle() ? z.minus(Complex.ONE).dividedBy(z.plus(Complex.ONE)) : z;
    }

    /** Returns the polynomials of A(x) - u v*, which are P + v* adj(sI - A) u. This must be the unperturbed one. */
    public Polynomials perturbed(double[] u, double[] v) {
        return new Polynomials(this, u, v);
    }

    /** Returns where Newton's method leads from a guess, for the polynomial at x. */
    public Complex root(double[] x, Complex guess) {
        double[] hereRe = new double[stride];
        double[] hereIm = new double[stride];
        for (int p = 0; p < table.subsets().length; p++) {
            double monomial = Cell.monomial(table.subsets()[p], x);
            for (int k = 0; k < stride; k++) {
                hereRe[k] += monomial * re[p * stride + k];
                hereIm[k] += monomial * im[p * stride + k];
            }
        }
        Complex s = guess.times(table.scale());
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] at = horner(hereRe, hereIm, 0, s.re(), s.im(), 0);
            double square = at[2] * at[2] + at[3] * at[3];
            Complex move = new Complex(at[0], at[1]).times(new Complex(at[2] / square, -at[3] / square));
            double size = Math.abs(move.re()) + Math.abs(move.im());
            if (!Double.isFinite(size)) {
                break;
            }
            s = s.minus(move);
            if (size <= ROOT_TOLERANCE * Math.abs(s.re())) {
                break;
            }
        }
        return s.times(1 / table.scale());
    }

    /**
     * Returns the conditions that say: a real characteristic polynomial that is stable has positive Taylor coefficients at
     * every real point that is not stable.
     *
     * @param orders how many of the coefficients to take, from the constant one up
     */
    public List<StabilityCondition> positivity(double point, int orders) {
        double[] shifted = taylor(re, point * table.scale());
        double[] shiftedSizes = taylor(sizes, Math.abs(point * table.scale()));
        List<StabilityCondition> conditions = new ArrayList<>();
        for (int order = 0; order < orders; order++) {
            double[][] values = new double[table.subsets().length][];
            double[][] errors = new double[values.length][];
            for (int p = 0; p < values.length; p++) {
                values[p] = new double[] {shifted[p * stride + order]};
                errors[p] = new double[] {unit() * shiftedSizes[p * stride + order]};
            }
            double[] at = {point, order};
            conditions.add(new StabilityCondition(
                    "positivity", table.subsets(), values, errors, point, level, perturbation, at));
        }
        return conditions;
    }

    /**
     * Returns Hermite's condition at a point. Of a point and its mirror image in the line, every root of a stable polynomial is
     * nearer to the left one, so the polynomial is smaller there. With m the mean of the two values, and q their
     * difference quotient, that reads Re(m q*) &ge; 0. At a root, it is that root's stability, to first order.
     */
    public StabilityCondition hermite(double line, Complex point) {
        double scale = table.scale();
        double gap = Math.abs(point.re() - line) * scale;
        double radius = Math.abs(line * scale) + Math.abs(point.im() * scale);
        double[][] values = new double[table.subsets().length][];
        double[][] errors = new double[values.length][];
        for (int p = 0; p < values.length; p++) {
            values[p] = horner(re, im, p * stride, line * scale, point.im() * scale, gap * gap);
            errors[p] = Vectors.scale(horner(sizes, zeros, p * stride, radius, 0, gap * gap), unit());
        }
        double[] at = {point.re(), point.im(), line};
        return new StabilityCondition("hermite", table.subsets(), values, errors, line, level, perturbation, at);
    }

    /** The relative error of a value of the polynomial, with room for the enclosure of a verifier. */
    private double unit() {
        return 8 * (stride + 4) * Rounding.EPSILON;
    }

    /**
     * Evaluates a polynomial at the two points c + g and c - g, given g^2. Returns the mean of the values and their
     * difference quotient, which is the derivative if g = 0.
     */
    private double[] horner(double[] real, double[] imaginary, int from, double cRe, double cIm, double gapSquared) {
        double mRe = 0;
        double mIm = 0;
        double qRe = 0;
        double qIm = 0;
        for (int k = from + stride - 1; k >= from; k--) {
            double nextRe = cRe * mRe - cIm * mIm + gapSquared * qRe + real[k];
            double nextIm = cRe * mIm + cIm * mRe + gapSquared * qIm + imaginary[k];
            double oldRe = qRe;
            qRe = cRe * oldRe - cIm * qIm + mRe;
            qIm = cRe * qIm + cIm * oldRe + mIm;
            mRe = nextRe;
            mIm = nextIm;
        }
        return new double[] {mRe, mIm, qRe, qIm};
    }

    /** Returns each subset's coefficients about another point. */
    private double[] taylor(double[] coefficients, double point) {
        double[] shifted = coefficients.clone();
        for (int from = 0; point != 0 && from < shifted.length; from += stride) {
            for (int order = from; order < from + stride - 1; order++) {
                for (int k = from + stride - 2; k >= order; k--) {
                    shifted[k] += point * shifted[k + 1];
                }
            }
        }
        return shifted;
    }
}
