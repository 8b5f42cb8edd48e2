package org.maxstab.inner.levels;

import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.Region;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.Suitability;

/**
 * BFGS over the right half-plane, restarted until the trisection test of Gu, Mengi, Overton, Xia and Zhu finds no lower
 * point; section 5.1 of E. Mengi, <i>Large-Scale and Global Maximization of the Distance to Instability</i>.
 *
 * <p>It departs from that in three ways. Level sets settle the imaginary axis first. The test's chord is the square
 * root of the tolerance and not the tolerance itself, which is as rigorous and far better conditioned. And the test's
 * eigenvalues only propose lines to search: a singular value decides.
 */
public final class TrisectionMinimizer implements InnerMinimizer {
    private static final String NEEDS_HALF_PLANE =
            "Gu's test works on the half-plane, not on the disc of discrete time";

    @Override
    public String id() {
        return "bfgs-trisection";
    }

    @Override
    public String description() {
        return "BFGS over the right half-plane, checked by Gu's trisection test; the published method";
    }

    @Override
    public Suitability suits(Shape shape) {
        if (shape.region() != Region.LEFT_HALF_PLANE) {
            return Suitability.no(NEEDS_HALF_PLANE);
        }
        if (shape.rows() > shape.columns() && shape.columns() > HalfPlaneSearch.MAX_COLUMNS) {
            return Suitability.no("on " + shape.columns() + " columns Gu's test is an eigenproblem of order "
                    + 2L * shape.columns() * shape.columns() + "; the limit is " + HalfPlaneSearch.MAX_COLUMNS
                    + " columns");
        }
        return Suitability.ranked(shape.preset() == Options.Preset.PAPER ? 60 : 10);
    }

    @Override
    public Minimum minimize(Request request) {
        if (request.region() != Region.LEFT_HALF_PLANE) {
            throw new InvalidProblemException("cannot use the inner solver " + id() + ": " + NEEDS_HALF_PLANE);
        }
        Dense f = Dense.of(request.f());
        Dense g = Dense.of(request.g());
        double valueUnit = powerOfTwoNear(f.normBound());
        double massUnit = powerOfTwoNear(g.normBound());
        double zUnit = valueUnit / massUnit;
        Pencil pencil = ReducedPencil.of(f.scale(1 / valueUnit), g.scale(1 / massUnit));
        HalfPlaneSearch search = new HalfPlaneSearch(pencil, request.tolerance(), request.budget());
        boolean isGlobal = search.run(
                request.starts().stream().map(z -> z.times(1 / zUnit)).toList());
        Complex z = search.lowest();
        return new Minimum(z.times(zUnit), valueUnit * pencil.sigma(z), isGlobal);
    }

    private static double powerOfTwoNear(double norm) {
        return norm < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * norm));
    }
}
