package org.maxstab.model;

import java.util.List;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.spi.Evaluation;

/** The least singular value of A(x) - zE at one x, as a function of z. Vectors are in the model's own coordinates. */
public interface Snapshot extends AutoCloseable {
    /**
     * Returns the lowest value on or beyond an edge, which is the distance to it. "Stable" there means inside the edge.
     *
     * @param starts low points of a nearby snapshot
     * @param level the query's, as a singular value
     */
    Finding lowest(Boundary edge, List<Triplet> starts, double level);

    /** Returns how far the outermost eigenvalue lies inside an edge, given where it lay at a nearby unstable point. */
    Evaluation margin(Boundary edge, List<Complex> near);

    /** Returns the least singular triplet at a point. */
    Triplet triplet(Complex z);

    /** Returns a local minimum on an edge, starting across from a point. */
    Triplet slide(Boundary edge, Triplet from);

    /** Moves from a guess towards a value below the level, preferably beyond the edge. It may fail to get there. */
    Triplet approach(Boundary edge, Complex guess, double level);

    /** Returns guesses of eigenvalues beyond an edge, the cheapest first. Later ones are computed only if they are taken. */
    Stream<Complex> guesses(Boundary edge);

    /** Returns the few points from which a low value beyond an edge is most likely reached, given a point of it; more in a fresh search. */
    List<Complex> guessesBeyond(Boundary edge, Complex known, boolean isFresh);

    /** Returns what is known of stability at no further cost. It decides nothing. */
    boolean seemsStable();

    /** Returns s = u* E v. To first order, moving z by dz changes sigma by -Re(s dz). */
    Complex slope(Triplet at);

    /** Returns the gradient of a singular value in x. */
    double[] gradient(Triplet at);

    /** Returns how far rounding may move a singular value at z. */
    double roundingFloor(Complex z);

    /** Returns an upper bound on the norm of E. */
    double massNorm();

    boolean isReal();

    /** Returns whether work on this snapshot may go on. */
    boolean hasTime();

    /** Returns z, or for real data its mirror image if that is the upper one. */
    default Complex upper(Complex z) {
        return z.im() < 0 && isReal() ? z.conjugate() : z;
    }

    @Override
    default void close() {}
}
