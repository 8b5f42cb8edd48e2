package org.maxstab.coefficients;

import java.util.Arrays;
import java.util.Optional;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.coefficients.LoopGain.Factors;
import org.maxstab.coefficients.LoopGain.Summand;

/** The real part of an entry of a {@link LoopGain}, or its imaginary part if the unit is i. */
record LoopEntry(String name, LoopGain loop, int row, int column, Complex unit) implements Coefficient {
    /** Covers the rounding of sums of up to a million nonnegative products. */
    private static final double ROUND_UP = 1 + 1e-9;

    @Override
    public double value(double[] x) {
        return part(loop.at(x).g().centre(row, column));
    }

    @Override
    public double[] gradient(double[] x) {
        Factors at = loop.at(x);
        double[] gradient = new double[x.length];
        for (Summand s : loop.summands()) {
            if (s.parameter() >= 0) {
                Complex left = at.l().centre(row, s.row()).times(s.factor());
                gradient[s.parameter()] += part(left.times(at.r().centre(s.column(), column)));
            }
        }
        return gradient;
    }

    @Override
    public boolean isAffine() {
        return false;
    }

    @Override
    public Optional<Bounds> bounds(Box box) {
        double[] slopes = new double[box.dimension()];
        double[][] curvatures = new double[box.dimension()][box.dimension()];
        Factors over = loop.over(box.lower(), box.upper()).orElse(null);
        if (over == null) {
            Arrays.fill(slopes, Double.POSITIVE_INFINITY);
            Arrays.setAll(curvatures, j -> slopes.clone());
            return Optional.of(new Bounds(Double.POSITIVE_INFINITY, slopes, curvatures));
        }
        for (Summand first : loop.summands()) {
            if (first.parameter() < 0) {
                continue;
            }
            double left = ROUND_UP * over.l().magnitude(row, first.row());
            slopes[first.parameter()] += left * over.r().magnitude(first.column(), column);
            for (Summand second : loop.summands()) {
                if (second.parameter() >= 0) {
                    int output = first.column();
                    int input = second.row();
                    double path =
                            left * over.h().magnitude(output, input) * over.r().magnitude(second.column(), column);
                    curvatures[first.parameter()][second.parameter()] += path;
                    curvatures[second.parameter()][first.parameter()] += path;
                }
            }
        }
        return Optional.of(new Bounds(over.g().magnitude(row, column), slopes, curvatures));
    }

    @Override
    public void requireDefinedOn(Box box) {
        loop.requireWellPosedOn(box);
    }

    private double part(Complex value) {
        return unit.im() == 0 ? value.re() : value.im();
    }
}
