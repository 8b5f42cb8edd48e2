package org.maxstab.model.channel;

import org.maxstab.linalg.Boundary;

/** The gain of one closed loop along the boundary, whatever its model. */
public interface Responses {
    Boundary boundary();

    boolean isReal();

    /** Returns the gain at a frequency, which may be infinite, with its vectors and its slope. */
    Response at(double frequency);

    /** Returns the gain alone, at a finite frequency. */
    default double gain(double frequency) {
        return at(frequency).gain();
    }
}
