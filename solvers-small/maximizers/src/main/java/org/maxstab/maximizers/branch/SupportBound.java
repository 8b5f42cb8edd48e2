package org.maxstab.maximizers.branch;

import java.util.List;
import java.util.Optional;
import org.maxstab.Box;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Search;

/** Bounds a box by the support function at its centre, for a function that offers only a curvature bound. */
record SupportBound(ObjectiveFunction function, double gamma, boolean ofSquare) implements BoxBound, BoxBound.Bounder {
    private static final double ROUND_UP = 1 + 1e-12; // Covers the rounding of a sum of thousands of positive terms.

    static Optional<BoxBound> of(Search search, CurvatureBound curvature) {
        double derived = curvature.gamma(search.box().orElseThrow());
        double gamma = search.options().gamma().orElse(derived);
        // A given gamma cannot make up for a coefficient with no bounds, whose gradient is not exact.
        return Double.isFinite(derived) && Double.isFinite(gamma)
                ? Optional.of(new SupportBound(search.function(), Math.max(0, gamma), curvature.isOfSquare()))
                : Optional.empty();
    }

    @Override
    public Bounder newBounder(Box whole) {
        return this;
    }

    @Override
    public Answer bound(Request request) {
        Box box = request.box();
        Evaluation centre = function.estimate(box.centre(), null);
        double score = centre.score();
        double[] gradient = centre.gradient();
        double rise = 0;
        double steepest = -1;
        int side = 0;
        for (int j = 0; j < gradient.length; j++) {
            double half = box.width(j) / 2;
            double part = Math.abs(gradient[j] * (ofSquare ? 2 * score : 1)) * half + gamma / 2 * half * half;
            rise += part;
            if (half > 0 && part > steepest) {
                steepest = part;
                side = j;
            }
        }
        rise *= ROUND_UP;
        double bound = (ofSquare ? Math.sqrt(score * score + rise) : score + rise) + centre.roundingFloor() / 2;
        return new Answer(Double.isFinite(bound) ? bound : Double.POSITIVE_INFINITY, side, score, null, List.of());
    }
}
