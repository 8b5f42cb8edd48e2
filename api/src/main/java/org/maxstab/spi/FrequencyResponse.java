package org.maxstab.spi;

import java.util.function.ToDoubleFunction;
import org.maxstab.Complex;

/** The capability that adds a curve over frequency to the report, before and after the design. */
public interface FrequencyResponse {
    /** Returns the heading of the plot. */
    String title();

    /** Returns the name of what is plotted. */
    String quantity();

    /** Returns a sentence or two on how to read it. */
    String caption();

    /**
     * Returns the curve at x, as a nonnegative function on the boundary of the stable region. It may throw an {@link
     * ArithmeticException} where it has no value.
     */
    ToDoubleFunction<Complex> curve(double[] x);
}
