package org.maxstab.model.dense;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;

/**
 * The eigenvalues of a square pencil, seen from a boundary.
 *
 * @param values the least stable first
 * @param seemsStable whether all lie inside, by more than a first-order estimate of their rounding. That guides a
 *     search, and decides nothing.
 */
public record Spectrum(List<Complex> values, boolean seemsStable) {
    public static Spectrum of(Pencil pencil, Boundary boundary) {
        return of(pencil, pencil.eigenvalues(), boundary);
    }

    /** Takes eigenvalues that were computed already. */
    public static Spectrum of(Pencil pencil, List<Complex> computed, Boundary boundary) {
        List<Complex> values = boundary.sorted(computed);
        if (values.isEmpty()) {
            return new Spectrum(values, true);
        }
        Complex outermost = values.get(0);
        double margin = -boundary.excess(outermost);
        return new Spectrum(values, margin > 0 && !isLostInRounding(pencil, outermost, margin));
    }

    /**
     * An integrator's eigenvalue may come out as -1e-17. Rounding is judged entry by entry, so that a slow pole of a
     * badly scaled matrix still counts as stable.
     */
    private static boolean isLostInRounding(Pencil pencil, Complex eigenvalue, double margin) {
        double massNorm = pencil.g() == null ? 1 : pencil.mass().normBound();
        if (margin * massNorm > pencil.roundingFloor(eigenvalue)) {
            return false;
        }
        Triplet nulls = pencil.exact(eigenvalue);
        Dense size =
                pencil.f().moduli().addScaled(eigenvalue.abs(), 0, pencil.mass().moduli());
        double noise = Rounding.unit(pencil.rows())
                * Vectors.realDot(Vectors.moduli(nulls.u()), size.apply(Vectors.moduli(nulls.v())));
        return margin * pencil.slope(nulls).abs() <= noise;
    }
}
