package org.maxstab.objectives.hinf;

import java.util.Arrays;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.Native;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Vectors;

/**
 * The system T(z) = C (zI - A)^-1 B + D, seen from a boundary. The matrices are never changed.
 *
 * @param units the powers of two by which the original states were divided
 */
record StateSpace(Dense a, Dense b, Dense c, Dense d, double[] units, Boundary boundary) {
    private static final int MAX_BALANCING_SWEEPS = 30;

    /** Splits [A B; C D], after scaling the states exactly so that each has a row and a column of like size. */
    static StateSpace balanced(Dense system, int n, Boundary boundary) {
        Native.finite(system.data());
        double[] units = new double[n];
        Arrays.fill(units, 1);
        boolean changed = true;
        for (int sweep = 0; changed && sweep < MAX_BALANCING_SWEEPS; sweep++) {
            changed = false;
            for (int i = 0; i < n; i++) {
                double factor = balance(system, i);
                units[i] *= factor;
                changed |= factor != 1;
            }
        }
        int outputs = system.rows() - n;
        int inputs = system.columns() - n;
        return new StateSpace(
                system.block(0, n, 0, n),
                system.block(0, n, n, inputs),
                system.block(n, outputs, 0, n),
                system.block(n, outputs, n, inputs),
                units,
                boundary);
    }

    int states() {
        return a.rows();
    }

    boolean isReal() {
        return a.isReal() && b.isReal() && c.isReal() && d.isReal();
    }

    /** Returns the gain at a frequency, with its vectors and its slope. */
    Peak at(double frequency) {
        if (Double.isInfinite(frequency)) {
            Svd svd = Svd.of(d);
            double[] rest = new double[2 * states()];
            return new Peak(
                    frequency, svd.values()[0], 0, svd.u().column(0), svd.v().column(0), rest, rest);
        }
        return at(boundary.point(frequency), frequency);
    }

    /** Returns the gain at any z that is not a pole, labelled with the frequency that is nearest. */
    Peak at(Complex z, double frequency) {
        Lu resolvent = resolvent(z);
        Dense response = resolvent.solve(b);
        Svd svd = Svd.of(c.times(response).addScaled(1, 0, d));
        double[] output = svd.u().column(0);
        double[] input = svd.v().column(0);
        double[] state = response.apply(input);
        double[] costate = resolvent
                .solveAdjoint(Dense.ofColumns(states(), List.of(c.applyAdjoint(output))))
                .data();
        double slope = -Vectors.dot(costate, state).times(boundary.tangent(z)).re();
        return new Peak(frequency, svd.values()[0], slope, output, input, costate, state);
    }

    /** Returns the gain alone, at a finite frequency. */
    double gain(double frequency) {
        return Svd.norm(c.times(resolvent(boundary.point(frequency)).solve(b)).addScaled(1, 0, d));
    }

    /** Returns the state in its original units, followed by the input. */
    double[] right(Peak peak) {
        double[] right = joined(peak.state(), peak.input());
        for (int i = 0; i < 2 * states(); i++) {
            right[i] *= units[i / 2];
        }
        return right;
    }

    /** Returns the costate in its original units, followed by the output. */
    double[] left(Peak peak) {
        double[] left = joined(peak.costate(), peak.output());
        for (int i = 0; i < 2 * states(); i++) {
            left[i] /= units[i / 2];
        }
        return left;
    }

    private Lu resolvent(Complex z) {
        return new Lu(a.copy().scale(-1).addToDiagonal(z.re(), z.im()));
    }

    /** Divides a state's row and multiplies its column by a power of two, and returns that. */
    private static double balance(Dense system, int state) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < system.columns(); j++) {
            row += j == state ? 0 : Math.abs(system.re(state, j)) + Math.abs(system.im(state, j));
        }
        for (int i = 0; i < system.rows(); i++) {
            column += i == state ? 0 : Math.abs(system.re(i, state)) + Math.abs(system.im(i, state));
        }
        // A state that nothing reads, or nothing drives, is scaled until its other side is no larger than its pole.
        double pole = Math.abs(system.re(state, state)) + Math.abs(system.im(state, state));
        int exponent = (Math.getExponent(row + pole) - Math.getExponent(column + pole)) / 2;
        if (exponent == 0 || row + pole == 0 || column + pole == 0) {
            return 1;
        }
        double factor = Math.scalb(1.0, exponent);
        for (int j = 0; j < system.columns(); j++) {
            if (j != state) {
                system.set(state, j, system.re(state, j) / factor, system.im(state, j) / factor);
            }
        }
        for (int i = 0; i < system.rows(); i++) {
            if (i != state) {
                system.set(i, state, system.re(i, state) * factor, system.im(i, state) * factor);
            }
        }
        return factor;
    }

    private static double[] joined(double[] head, double[] tail) {
        double[] joined = Arrays.copyOf(head, head.length + tail.length);
        System.arraycopy(tail, 0, joined, head.length, tail.length);
        return joined;
    }
}
