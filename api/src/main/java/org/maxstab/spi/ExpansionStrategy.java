package org.maxstab.spi;

import java.util.List;
import java.util.Optional;
import org.maxstab.Box;

/**
 * A way to grow the subspace at each iterate of the subspace framework. It affects speed alone: the bound holds for any
 * subspace.
 *
 * <pre>{@code
 * public List<Subspace.Direction> directions(Request request) {
 *     return request.site().vectors();
 * }
 * }</pre>
 */
public interface ExpansionStrategy extends Provider {
    /** Says whether this expansion can serve the search, and if not, why. It must be quick. */
    Suitability suits(Search search);

    /** Returns the directions to add. To ensure convergence they should include the site's first vector. */
    List<Subspace.Direction> directions(Request request);

    /** An iterate at which the subspace is to grow. */
    interface Request {
        /** Returns the full function at the iterate. */
        Subspace.Site site();

        /** Returns the iterate before this one, unless this is the first. */
        Optional<double[]> previous();

        /** Returns the box that is searched. */
        Box box();

        /** Returns the full function at another point of the box. That costs as much as the iterate did. */
        Subspace.Site siteAt(double[] x);
    }
}
