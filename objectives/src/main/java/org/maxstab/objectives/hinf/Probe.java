package org.maxstab.objectives.hinf;

import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;

/**
 * A witness for the norm of one plant's closed loop: under any stabilizing gain the norm is at least |u* T(z) v|, by the
 * maximum principle. The arrays are never changed.
 *
 * @param z a point that is not stable; null for infinity
 * @param output u, of unit length up to rounding
 * @param input v, likewise
 */
record Probe(int plant, @Nullable Complex z, double[] output, double[] input) {}
