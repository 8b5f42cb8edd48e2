package org.maxstab.model.shifted;

import java.util.Optional;
import org.maxstab.model.descriptor.Mass;

/**
 * Solves with A(x) - zE for a large family, dense or sparse. Costly preparation waits for the first use. Several threads
 * may use it, and its systems, at once.
 */
public interface ShiftedFamily extends AutoCloseable {
    /** What a system is wanted for. */
    enum Purpose {
        /** A few shifts. */
        ESTIMATE,
        /** A decision on stability, and many shifts. */
        PROOF
    }

    /** Returns the products with the family's matrices. This object owns them, and closes them. */
    Operators operators();

    /**
     * Returns a lower bound on the least singular value of E: 1 without E, and 0 only for a {@link #singularMass}.
     *
     * @throws org.maxstab.InvalidProblemException if its units alone make E singular
     */
    double massFloor();

    /** Returns what is known of E, if that is singular. */
    default Optional<Mass> singularMass() {
        return Optional.empty();
    }

    /** Returns an upper bound on the norm of E. The cost of a cover grows with it. */
    default double massNorm() {
        return operators().massNorm();
    }

    /** Returns whether E is absent, or known to be Hermitian with all eigenvalues at least {@link #massFloor}. */
    default boolean hasDefiniteMass() {
        return operators().mass() == null;
    }

    /** Returns whether there is memory for the dense Hamiltonian test, of twice the size. */
    boolean fitsDense();

    /** Returns the system at x. Close it before this family. */
    ShiftedSystem at(double[] x, Purpose purpose);

    @Override
    void close();
}
