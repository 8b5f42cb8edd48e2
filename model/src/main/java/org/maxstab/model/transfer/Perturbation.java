package org.maxstab.model.transfer;

import java.util.List;
import java.util.Optional;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Complex;

/** The loop A(x) - c u v*, for unit vectors and any size c. Where that is not stable, the distance is at most c. */
public final class Perturbation {
    private static final double STEP = 1e-3; // Of a disc's radius, for a difference quotient.

    /** Its last piece is the perturbation. */
    private final Transfer transfer;

    /** The point of the valley that it was made for. */
    final Complex origin;

    /**
     * What a perturbation does to an eigenvalue, to first order.
     *
     * @param to where it goes
     * @param length how far that is
     */
    public record Push(Perturbation by, Complex to, double length) {}

    Perturbation(Transfer transfer, Complex origin) {
        this.origin = origin;
        this.transfer = transfer;
    }

    /** Returns the quotient of the perturbed loop over a box. */
    public Optional<ReturnDifference> over(Box box, double size) {
        List<Coefficient> all = ReturnDifference.coefficients(transfer);
        all.set(all.size() - 1, Coefficient.constant(-size));
        return ReturnDifference.over(transfer, box, all);
    }

    /**
     * Returns the push on an eigenvalue near z, if a disc holds that. With f and g the quotients without and with the
     * perturbation, g / (f - g) is nearly linear there, and runs from -1 at the eigenvalue to 0 where it goes.
     */
    public Optional<Push> push(double[] x, double size, Complex z, Transfer.Growth growth) {
        return transfer.discAt(z, 1, false, growth).flatMap(disc -> {
            double[] plain = transfer.coefficientsAt(x);
            double[] moved = plain.clone();
            moved[moved.length - 1] = -size;
            ReturnDifference both = ReturnDifference.at(transfer, List.of(plain, moved));
            double step = STEP * disc.radius();
            Complex here = ratio(both.values(disc, z));
            Complex push = new Complex(step, 0)
                    .dividedBy(ratio(both.values(disc, z.plus(new Complex(step, 0))))
                            .minus(here));
            return Optional.of(new Push(this, z.minus(here.times(push)), push.abs()))
                    .filter(found -> Double.isFinite(found.to().abs()));
        });
    }

    private static Complex ratio(double[] values) {
        return new Complex(values[2], values[3]).dividedBy(new Complex(values[0] - values[2], values[1] - values[3]));
    }
}
