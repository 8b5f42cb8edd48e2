package org.maxstab.coefficients;

import java.util.Arrays;

/**
 * Enclosures, over a box, of a function and its first and second derivatives.
 *
 * @param curvatures the lower triangle of the Hessian
 */
record Jet(Interval value, Interval[] slopes, Interval[][] curvatures) {
    private interface Slope {
        Interval at(int j);
    }

    private interface Curvature {
        Interval at(int j, int k);
    }

    /** Returns the jet of one of several variables, or of a constant if the variable is negative. */
    static Jet leaf(Interval value, int variable, int variables) {
        return of(value, slopes(variables, j -> j == variable ? Interval.ONE : Interval.ZERO), (j, k) -> Interval.ZERO);
    }

    /** Applies an operation to this, as u, and to v. */
    Jet apply(Operation operation, Jet v) {
        Interval u = value;
        Interval f = operation.apply(u, v.value);
        return switch (operation) {
            case CONSTANT, PARAMETER -> this;
            case ADD, SUBTRACT, NEGATE -> linear(operation, f, v);
            case MULTIPLY -> product(f, v);
            case DIVIDE -> quotient(f, v);
            case INTEGER_POWER -> {
                int n = (int) v.value.low();
                yield chain(f, u.power(n - 1).times(n), u.power(n - 2).times(n * (n - 1.0)));
            }
            case REAL_POWER -> realPower(f, v.value);
            case SQRT -> realPower(f, Interval.of(0.5));
            case EXP -> chain(f, f, f);
            case LOG -> chain(f, u.power(-1), u.power(-2).negated());
            case SIN -> chain(f, u.cos(), f.negated());
            case COS -> chain(f, u.sin().negated(), f.negated());
            case TANH -> {
                Interval slope = Interval.ONE.minus(f.squared());
                yield chain(f, slope, f.times(slope).times(-2));
            }
        };
    }

    private Jet linear(Operation operation, Interval f, Jet v) {
        return of(
                f,
                slopes(slopes.length, j -> operation.apply(slopes[j], v.slopes[j])),
                (j, k) -> operation.apply(curvatures[j][k], v.curvatures[j][k]));
    }

    private Jet product(Interval f, Jet v) {
        return of(
                f,
                slopes(slopes.length, j -> slopes[j].times(v.value).plus(value.times(v.slopes[j]))),
                (j, k) -> curvatures[j][k]
                        .times(v.value)
                        .plus(value.times(v.curvatures[j][k]))
                        .plus(cross(slopes, v.slopes, j, k)));
    }

    /** Differentiates u = f v twice, and solves for the derivatives of f. */
    private Jet quotient(Interval f, Jet v) {
        Interval[] first =
                slopes(slopes.length, j -> slopes[j].minus(f.times(v.slopes[j])).dividedBy(v.value));
        return of(
                f,
                first,
                (j, k) -> curvatures[j][k]
                        .minus(f.times(v.curvatures[j][k]))
                        .minus(cross(first, v.slopes, j, k))
                        .dividedBy(v.value));
    }

    private Jet realPower(Interval f, Interval p) {
        Interval less = p.minus(Interval.ONE);
        return chain(
                f,
                value.power(less).times(p),
                value.power(less.minus(Interval.ONE)).times(p.times(less)));
    }

    /** Returns the jet of g(this), given enclosures of g and of its two derivatives. */
    private Jet chain(Interval g, Interval first, Interval second) {
        return of(
                g,
                slopes(slopes.length, j -> first.times(slopes[j])),
                (j, k) -> second.times(j == k ? slopes[j].squared() : slopes[j].times(slopes[k]))
                        .plus(first.times(curvatures[j][k])));
    }

    private static Interval cross(Interval[] a, Interval[] b, int j, int k) {
        return a[j].times(b[k]).plus(a[k].times(b[j]));
    }

    private static Interval[] slopes(int variables, Slope slope) {
        Interval[] slopes = new Interval[variables];
        Arrays.setAll(slopes, slope::at);
        return slopes;
    }

    private static Jet of(Interval value, Interval[] slopes, Curvature curvature) {
        Interval[][] curvatures = new Interval[slopes.length][];
        Arrays.setAll(curvatures, j -> slopes(j + 1, k -> curvature.at(j, k)));
        return new Jet(value, slopes, curvatures);
    }
}
