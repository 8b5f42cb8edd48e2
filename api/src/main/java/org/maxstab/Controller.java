package org.maxstab;

/**
 * A controller in state-space form: s' = a s + b y, u = c s + d y. A static gain has only d.
 *
 * @param a the state matrix
 * @param b the input matrix
 * @param c the output matrix
 * @param d the feedthrough
 */
public record Controller(Matrix a, Matrix b, Matrix c, Matrix d) {
    /** Splits the gain [d c; b a] of a controller with this many states. */
    static Controller of(Matrix gain, int order) {
        int outputs = gain.rows() - order;
        int inputs = gain.columns() - order;
        return new Controller(
                Matrices.block(gain, outputs, order, inputs, order),
                Matrices.block(gain, outputs, order, 0, inputs),
                Matrices.block(gain, 0, outputs, inputs, order),
                Matrices.block(gain, 0, outputs, 0, inputs));
    }
}
