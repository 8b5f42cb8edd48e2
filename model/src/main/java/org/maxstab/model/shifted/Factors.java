package org.maxstab.model.shifted;

import java.util.List;

/**
 * Backward stable solves with M = A(x) - zE for a batch of shifts z. Where M is exactly singular, the solution is huge
 * or not finite; nothing is thrown.
 */
public interface Factors extends AutoCloseable {
    /**
     * Overwrites each vector b with the solution of M y = b, or of M* y = b.
     *
     * @param shifts for each vector, the index of its shift in the batch; an index may repeat or be missing
     */
    void solve(int[] shifts, List<double[]> vectors, boolean adjoint);

    default void solve(int[] shifts, List<double[]> vectors) {
        solve(shifts, vectors, false);
    }

    @Override
    default void close() {}
}
