package org.maxstab.spi;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.Options;
import org.maxstab.Region;

/** A way to minimize the least singular value of a small pencil F - zG, globally, over the z that are not stable. */
public interface InnerMinimizer extends Provider {
    /** Says whether this solver can take pencils of this shape, and if not, why. */
    Suitability suits(Shape shape);

    /** Returns the global minimum. */
    Minimum minimize(Request request);

    /**
     * Returns whether only the boundary is searched: the imaginary axis or the unit circle. That gives the distance of
     * a stable matrix, but cannot see that a matrix is unstable.
     */
    default boolean searchesBoundaryOnly() {
        return false;
    }

    /**
     * The kind of pencils that will be asked for.
     *
     * @param rows the rows of F and G
     * @param columns their columns, at most the rows
     * @param region where stable eigenvalues lie; z ranges over the closed complement
     * @param preset what the user prefers where no solver is named
     */
    record Shape(int rows, int columns, Region region, Options.Preset preset) {}

    /**
     * A pencil to minimize.
     *
     * @param f F
     * @param g G, of full column rank
     * @param region where stable eigenvalues lie; z ranges over the closed complement
     * @param starts points that may be near the minimizer; perhaps none
     * @param tolerance no point may be lower than the returned one by more than this fraction, apart from rounding
     * @param budget once it ends, the lowest point so far is returned as not proved global
     */
    record Request(Matrix f, Matrix g, Region region, List<Complex> starts, double tolerance, Budget budget) {}

    /**
     * The lowest point found.
     *
     * @param z the point
     * @param value the least singular value of F - zG
     * @param isGlobal whether it was proved that no point is lower, within the tolerance
     */
    record Minimum(Complex z, double value, boolean isGlobal) {}
}
