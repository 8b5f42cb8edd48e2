package org.maxstab.spi;

import org.maxstab.Box;

/**
 * The capability that support functions need. With f the score, or its square, every evaluation or estimate at a point
 * y of the box satisfies f(x) &le; f(y) + &nabla;f(y)&middot;(x - y) + (&gamma;/2)|x - y|&sup2; for all x in the box.
 */
@Advanced
public interface CurvatureBound {
    /** Returns &gamma; for the box; infinite if no finite one is known. */
    double gamma(Box box);

    /** Returns whether f is the square of the score, which is then never negative. */
    default boolean isOfSquare() {
        return false;
    }
}
