package org.maxstab.verifier;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Matrix;

/**
 * The distance to instability of two states, by closed forms and a sweep, with no LAPACK. A(x) and the coefficients of
 * det(A(x) - zE) are exact before they are rounded, so a huge x costs no accuracy.
 */
final class Judge {
    private final boolean discrete;
    private final Complex[] a;
    private final Complex[] e;
    /** The coefficients of the determinant from the constant up, divided by the largest entry. */
    private final Complex[] determinant;

    private final double scale;

    private record Exact(BigDecimal re, BigDecimal im) {
        static Exact of(Complex z) {
            return new Exact(new BigDecimal(z.re()), new BigDecimal(z.im()));
        }

        Exact plus(Exact other) {
            return new Exact(re.add(other.re), im.add(other.im));
        }

        Exact times(Exact other) {
            return new Exact(
                    re.multiply(other.re).subtract(im.multiply(other.im)),
                    re.multiply(other.im).add(im.multiply(other.re)));
        }

        Exact times(double factor) {
            return times(of(new Complex(factor, 0)));
        }

        Complex over(double divisor) {
            BigDecimal by = new BigDecimal(divisor);
            return new Complex(
                    re.divide(by, MathContext.DECIMAL128).doubleValue(),
                    im.divide(by, MathContext.DECIMAL128).doubleValue());
        }
    }

    private Judge(Family family, double[] x, boolean discrete) {
        Exact[] exact = entries(family.base());
        Exact[] mass = entries(family.e().orElse(Matrix.identity(2)));
        double[] origin = new double[x.length];
        for (Family.Term term : family.terms()) {
            Exact f = Exact.of(Complex.ONE).times(term.coefficient().value(origin));
            for (int j = 0; j < x.length; j++) {
                f = f.plus(Exact.of(Complex.ONE)
                        .times(x[j])
                        .times(term.coefficient().gradient(origin)[j]));
            }
            Matrix right = term.right() == null ? Matrix.identity(2) : term.right();
            for (int i = 0; i < 4; i++) {
                for (int k = 0; k < right.rows(); k++) {
                    exact[i] = exact[i].plus(
                            f.times(Exact.of(term.left().get(i / 2, k))).times(Exact.of(right.get(k, i % 2))));
                }
            }
        }
        this.discrete = discrete;
        a = Arrays.stream(exact).map(entry -> entry.over(1)).toArray(Complex[]::new);
        e = Arrays.stream(mass).map(entry -> entry.over(1)).toArray(Complex[]::new);
        scale = Math.min(
                Double.MAX_VALUE, Arrays.stream(a).mapToDouble(Complex::abs).reduce(1, Math::max));
        determinant = new Complex[] {
            cross(exact, exact).over(scale),
            cross(exact, mass).plus(cross(mass, exact)).over(-scale),
            cross(mass, mass).over(scale)
        };
    }

    /** Returns the least distance of the families at x; 0 if one is not stable. */
    static double distance(List<Family> families, double[] x, boolean discrete) {
        return families.stream()
                .mapToDouble(family -> new Judge(family, x, discrete).distance())
                .min()
                .orElseThrow();
    }

    private double distance() {
        List<Double> parameters = new ArrayList<>();
        for (Complex root : roots()) {
            if (!(discrete ? root.abs() < 1 : root.re() < 0)) {
                return 0;
            }
            parameters.add(discrete ? Math.atan2(root.im(), root.re()) : root.im());
        }
        for (int k = -60; k <= 60; k++) {
            parameters.add(discrete ? k / 18.0 : Math.sinh(k / 10.0) / 4);
        }
        double[] sorted =
                parameters.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        double[] values = Arrays.stream(sorted).map(this::sigma).toArray();
        double least = Arrays.stream(values).min().orElseThrow();
        for (int k = 1; k + 1 < sorted.length; k++) {
            if (values[k] <= values[k - 1] && values[k] <= values[k + 1]) {
                least = Math.min(least, Math.min(lowest(sorted[k - 1], sorted[k]), lowest(sorted[k], sorted[k + 1])));
            }
        }
        return least;
    }

    private List<Complex> roots() {
        Complex half = determinant[1].times(-0.5);
        Complex square = half.times(half).minus(determinant[0].times(determinant[2]));
        double larger = Math.sqrt((square.abs() + Math.abs(square.re())) / 2);
        double smaller = larger == 0 ? 0 : square.im() / larger / 2;
        Complex root = square.re() >= 0 ? new Complex(larger, smaller) : new Complex(smaller, larger);
        Complex sum = half.times(root.conjugate()).re() >= 0 ? half.plus(root) : half.minus(root);
        return sum.abs() == 0
                ? List.of(Complex.ZERO)
                : List.of(sum.dividedBy(determinant[2]), determinant[0].dividedBy(sum));
    }

    private double lowest(double from, double to) {
        double low = from;
        double high = to;
        for (int step = 0; step < 50; step++) {
            double third = (high - low) / 3;
            if (sigma(low + third) < sigma(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return sigma(low);
    }

    /** The product of the two singular values is |det|, and the larger is that of a Gram matrix [p q; q* r]. */
    private double sigma(double parameter) {
        Complex z = discrete ? new Complex(Math.cos(parameter), Math.sin(parameter)) : new Complex(0, parameter);
        Complex[] m = new Complex[4];
        Arrays.setAll(m, i -> a[i].minus(z.times(e[i])).times(1 / scale));
        double p =
                m[0].times(m[0].conjugate()).plus(m[1].times(m[1].conjugate())).re();
        double r =
                m[2].times(m[2].conjugate()).plus(m[3].times(m[3].conjugate())).re();
        double q =
                m[0].times(m[2].conjugate()).plus(m[1].times(m[3].conjugate())).abs();
        double largest = Math.sqrt((p + r) / 2 + Math.hypot((p - r) / 2, q));
        return determinant[2]
                        .times(z)
                        .plus(determinant[1])
                        .times(z)
                        .plus(determinant[0])
                        .abs()
                / largest;
    }

    private static Exact cross(Exact[] first, Exact[] second) {
        return first[0].times(second[3]).plus(first[1].times(second[2]).times(-1));
    }

    private static Exact[] entries(Matrix matrix) {
        Exact[] entries = new Exact[4];
        Arrays.setAll(entries, i -> Exact.of(matrix.get(i / 2, i % 2)));
        return entries;
    }
}
