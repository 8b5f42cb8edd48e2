package org.maxstab.model.channel;

import org.jspecify.annotations.Nullable;
import org.maxstab.Family;
import org.maxstab.Plant;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.FinitePart;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Pencil;
import org.maxstab.model.dense.PencilFamily;

/**
 * A dense plant with the states of its controller, arranged so that the closed loop's system matrix is S + L G R. The
 * matrices are never changed.
 *
 * @param system S = [A B1; C1 D11]
 * @param actuators L = [B; D12]
 * @param sensors R = [C D21]
 * @param e E, or null for the identity
 * @param gains the family G = K (I - DK)^-1, padded to a square
 */
public record OpenLoop(
        int states,
        Dense system,
        Dense actuators,
        Dense sensors,
        Dense d,
        @Nullable Dense e,
        boolean isDescriptor,
        PencilFamily gains) {
    /** The terms of a problem of terms are its G, with identities for B and C. */
    public static OpenLoop of(Ports ports, boolean isDescriptor) {
        Family own = ports.own();
        Plant.Channel channel = ports.channel();
        int n = own.size();
        boolean ofTerms = !own.terms().isEmpty();
        Dense b = ofTerms ? Dense.identity(n) : Dense.of(ports.b());
        Dense c = ofTerms ? b : Dense.of(ports.c());
        return new OpenLoop(
                n,
                new Dense(n + ports.outputs(), n + ports.inputs())
                        .setBlock(0, 0, 1, Dense.of(own.base()))
                        .setBlock(0, n, 1, Dense.of(channel.b1()))
                        .setBlock(n, 0, 1, Dense.of(channel.c1()))
                        .setBlock(n, n, 1, Dense.of(channel.d11())),
                new Dense(n + ports.outputs(), b.columns())
                        .setBlock(0, 0, 1, b)
                        .setBlock(n, 0, 1, Dense.of(channel.d12())),
                new Dense(c.rows(), n + ports.inputs()).setBlock(0, 0, 1, c).setBlock(0, n, 1, Dense.of(channel.d21())),
                ofTerms ? new Dense(n, n) : ports.d(),
                own.e().map(Dense::of).orElse(null),
                isDescriptor,
                ofTerms
                        ? new PencilFamily(
                                own.parameters().size(),
                                new Dense(n, n),
                                PencilFamily.of(own).terms(),
                                null)
                        : ports.gains());
    }

    /** Closes the loop; an ill-posed one, or a singular pencil, is an {@link ArithmeticException}. */
    public LoopSystem at(double[] x, Boundary boundary) {
        Dense gain = gains.at(x).f().block(0, d.columns(), 0, d.rows());
        Dense closed = actuators.times(gain.times(sensors)).addScaled(1, 0, system);
        if (!isDescriptor) {
            return new LoopSystem(this, x, gain, closed, null, StateSpace.balanced(closed, states, e, boundary));
        }
        FinitePart part = FinitePart.of(new Pencil(closed.block(0, states, 0, states), e))
                .orElseThrow(() -> new NumericalException("the pencil is singular"));
        int n = part.finite().rows();
        Dense b = closed.block(0, states, states, closed.columns() - states);
        Dense c = closed.block(states, closed.rows() - states, 0, states);
        Dense limit = closed.block(states, c.rows(), states, b.columns());
        part.polynomial().stream().limit(1).forEach(first -> limit.addScaled(1, 0, c.times(first.times(b))));
        Dense finite = new Dense(n + c.rows(), n + b.columns())
                .setBlock(0, 0, 1, part.finite().f())
                .setBlock(0, n, 1, part.left().times(b))
                .setBlock(n, 0, 1, c.times(part.right()))
                .setBlock(n, n, 1, limit);
        return new LoopSystem(
                this,
                x,
                gain,
                closed,
                part,
                StateSpace.balanced(finite, n, part.finite().g(), boundary));
    }
}
