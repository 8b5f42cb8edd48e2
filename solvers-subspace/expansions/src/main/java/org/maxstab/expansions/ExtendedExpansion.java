package org.maxstab.expansions;

import java.util.ArrayList;
import java.util.List;
import org.maxstab.Box;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Suitability;

/**
 * The extended framework of E. Mengi, <i>Large-Scale and Global Maximization of the Distance to Instability</i>. It also
 * interpolates at x + h e_pq for p &le; q, where h is the length of the last step and e_pq is the unit vector along e_p
 * + e_q. That matches the Hessian ever better, so convergence is superlinear for any number of parameters. Unlike the
 * paper, it steps inward where a point would leave the box.
 */
public final class ExtendedExpansion implements ExpansionStrategy {
    @Override
    public String id() {
        return "extended";
    }

    @Override
    public String description() {
        return "adds the singular vectors at each iterate and at d(d+1)/2 points around it";
    }

    @Override
    public Suitability suits(Search search) {
        return Suitability.ranked(10);
    }

    @Override
    public List<Subspace.Direction> directions(Request request) {
        List<Subspace.Direction> directions = new ArrayList<>(request.site().vectors());
        double[] x = request.site().evaluation().x();
        double h = request.previous().map(before -> distance(before, x)).orElse(0.0);
        for (int p = 0; p < x.length && h > 0; p++) {
            for (int q = p; q < x.length; q++) {
                if (request.box().width(p) > 0 && request.box().width(q) > 0) {
                    double[] near = x.clone();
                    double step = p == q ? h : h / Math.sqrt(2);
                    near[p] = stepped(request.box(), p, x[p], step);
                    near[q] = stepped(request.box(), q, x[q], step);
                    directions.addAll(request.siteAt(near).vectors());
                }
            }
        }
        return directions;
    }

    /** Steps up if there is room, and otherwise towards the farther end, at most to it. */
    private static double stepped(Box box, int side, double from, double step) {
        if (from + step <= box.upper(side) || from <= box.centre(side)) {
            return Math.min(from + step, box.upper(side));
        }
        return Math.max(from - step, box.lower(side));
    }

    private static double distance(double[] a, double[] b) {
        double distance = 0;
        for (int j = 0; j < a.length; j++) {
            distance = Math.hypot(distance, a[j] - b[j]);
        }
        return distance;
    }
}
