package org.maxstab.io.problem;

import org.jspecify.annotations.Nullable;

/**
 * A parameter as a problem file declares it.
 *
 * @param name its name
 * @param entry the entry of K that it tunes, if the file says
 * @param range its range, or for a complex gain that of the real part
 * @param imaginaryRange the range of a complex gain's imaginary part, if that differs
 */
record Parameter(
        Value name,
        @Nullable Value entry,
        @Nullable Value range,
        @Nullable Value imaginaryRange) {}
