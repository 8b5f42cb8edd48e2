package org.maxstab.model.shifted;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.spi.Budget;

/**
 * The matrices A(x) - zE at one x. Solves may work on U* (A(x) - zE) V for unitary U and V that do not depend on z, which
 * leaves the singular values as they are. Without E they are equal. By default they are the identity.
 */
public interface ShiftedSystem extends AutoCloseable {
    /** The rows (U), where right-hand sides and left vectors lie, or the columns (V), where solutions lie. */
    enum Side {
        LEFT,
        RIGHT
    }

    /** Returns how many shifts one thread should factor and solve at once. */
    int batchSize();

    /** Returns how many threads may hold a batch of factors at once, as far as memory goes. */
    default int maxThreads() {
        return Integer.MAX_VALUE;
    }

    /** Returns about how many real operations it takes to factor one shift and solve with it some 20 times. */
    double sampleCost();

    /** Prepares solves with these shifts. One thread uses the result. */
    Factors factor(List<Complex> shifts);

    /** Decides whether all eigenvalues lie inside the boundary. It may run beside solves. */
    Stability stability(Boundary boundary, Budget budget);

    /** Returns points near which the least singular value may be low, the most promising first. It must be quick. */
    default List<Complex> hints(Boundary boundary) {
        return List.of();
    }

    /** Returns such points, even if that takes a decomposition. Later {@link #hints} of the family may then hold them too. */
    default List<Complex> costlyHints(Boundary boundary) {
        return hints(boundary);
    }

    /**
     * Returns approximate eigenvalues outside the boundary, if a search that costs a few samples finds any.
     *
     * @param near points outside the boundary near which to look, besides a few fixed ones
     */
    default List<Complex> suspects(Boundary boundary, List<Complex> near) {
        return List.of();
    }

    /** Returns -1 to the number of real eigenvalues above a point, for real data and to within rounding; 0 if it is not known. */
    default int parityAbove(double s) {
        return 0;
    }

    /** Returns U v or V v, perhaps in the same array. */
    default double[] toOriginal(Side side, double[] vector) {
        return vector;
    }

    /** Returns U* v or V* v, perhaps in the same array. */
    default double[] fromOriginal(Side side, double[] vector) {
        return vector;
    }

    @Override
    default void close() {}
}
