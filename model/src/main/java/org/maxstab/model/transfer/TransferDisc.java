package org.maxstab.model.transfer;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Vectors;

/**
 * The {@link Minors} of the transfer function on a disc that holds no eigenvalue of the open loop.
 *
 * @param minors as functions of t = (z - centre) / radius
 * @param parity -1 to the number of real eigenvalues above the disc; 0 if the centre or the data is complex
 */
record TransferDisc(Complex centre, double radius, List<Series> minors, int parity) {
    /** Returns the modulus of t, which is at most 1 if the disc holds z. */
    double reach(Complex z) {
        return Vectors.modulus(z.re() - centre.re(), z.im() - centre.im()) / radius;
    }

    /** Returns the minors at a point. */
    double[] values(Complex z) {
        Complex t = z.minus(centre).times(1 / radius).conjugate();
        double[] powers = new double[2 * Shift.TERMS];
        powers[0] = 1;
        for (int k = 2; k < powers.length; k += 2) {
            powers[k] = powers[k - 2] * t.re() - powers[k - 1] * t.im();
            powers[k + 1] = powers[k - 2] * t.im() + powers[k - 1] * t.re();
        }
        double[] values = new double[2 * minors.size()];
        for (int s = 0; s < minors.size(); s++) {
            Complex value = minors.get(s).value(powers);
            values[2 * s] = value.re();
            values[2 * s + 1] = value.im();
        }
        return values;
    }

    /** Returns how far each minor may be, between two points, from the line through its values there. */
    double[] errors(Complex from, Complex to) {
        double reach = Math.max(reach(from), reach(to));
        double length = Vectors.modulus(to.re() - from.re(), to.im() - from.im()) / radius;
        double[] errors = new double[minors.size()];
        for (int s = 0; s < errors.length; s++) {
            errors[s] = minors.get(s).error()
                    + (length == 0 ? 0 : length * length / 8 * minors.get(s).curvature(reach));
        }
        return errors;
    }

    /** Returns the conjugate disc of real data. */
    TransferDisc mirrored() {
        return new TransferDisc(
                centre.conjugate(),
                radius,
                minors.stream().map(Series::mirrored).toList(),
                parity);
    }
}
