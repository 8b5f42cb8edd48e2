package org.maxstab.linalg;

import java.util.Comparator;
import java.util.List;
import org.maxstab.Complex;

/**
 * The eigenvalues of a square pencil, seen from a boundary.
 *
 * @param values the least stable first
 * @param isStable whether all lie inside, by more than rounding could have moved them
 */
public record Spectrum(List<Complex> values, boolean isStable) {
    public static Spectrum of(Pencil pencil, Boundary boundary) {
        List<Complex> values = pencil.eigenvalues();
        values.sort(
                Comparator.comparingDouble((Complex z) -> -boundary.excess(z)).thenComparingDouble(z -> -z.im()));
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
        Dense u = Dense.ofColumns(pencil.rows(), List.of(nulls.u())).moduli();
        Dense v = Dense.ofColumns(pencil.columns(), List.of(nulls.v())).moduli();
        Dense size =
                pencil.f().moduli().addScaled(eigenvalue.abs(), 0, pencil.mass().moduli());
        double noise = Rounding.unit(pencil.rows()) * Vectors.realDot(u.data(), size.apply(v.data()));
        return margin * pencil.slope(nulls).abs() <= noise;
    }
}
