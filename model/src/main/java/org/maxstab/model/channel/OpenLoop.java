package org.maxstab.model.channel;

import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Structure;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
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
        PencilFamily gains) {
    /** Without a channel, w adds to u, and z is y. */
    public static OpenLoop of(Plant plant, Structure structure) {
        Plant.Channel channel = plant.performance()
                .orElseGet(() -> new Plant.Channel(plant.b(), plant.c(), plant.d(), plant.d(), plant.d()));
        int inputs = channel.b1().columns();
        int outputs = channel.c1().rows();
        if (inputs == 0 || outputs == 0) {
            throw new InvalidProblemException("a norm needs at least one input and one output: give "
                    + (plant.performance().isEmpty() ? "B and C" : "B1 a column and C1 a row"));
        }
        int own = plant.a().rows();
        int n = own + structure.order();
        int m = plant.b().columns();
        int p = plant.c().rows();
        Dense wires = Dense.identity(structure.order());
        Dense d = new Dense(p + wires.rows(), m + wires.rows()).setBlock(0, 0, 1, Dense.of(plant.d()));
        return new OpenLoop(
                n,
                new Dense(n + outputs, n + inputs)
                        .setBlock(0, 0, 1, Dense.of(plant.a()))
                        .setBlock(0, n, 1, Dense.of(channel.b1()))
                        .setBlock(n, 0, 1, Dense.of(channel.c1()))
                        .setBlock(n, n, 1, Dense.of(channel.d11())),
                new Dense(n + outputs, d.columns())
                        .setBlock(0, 0, 1, Dense.of(plant.b()))
                        .setBlock(own, m, 1, wires)
                        .setBlock(n, 0, 1, Dense.of(channel.d12())),
                new Dense(d.rows(), n + inputs)
                        .setBlock(0, 0, 1, Dense.of(plant.c()))
                        .setBlock(p, own, 1, wires)
                        .setBlock(0, n, 1, Dense.of(channel.d21())),
                d,
                plant.e()
                        .map(e -> Dense.identity(n).setBlock(0, 0, 1, Dense.of(e)))
                        .orElse(null),
                gainsOf(d, structure));
    }

    /** Closes the loop; an ill-posed one is an {@link ArithmeticException}. */
    public LoopSystem at(double[] x, Boundary boundary) {
        Dense gain = gains.at(x).f().block(0, d.columns(), 0, d.rows());
        Dense closed = actuators.times(gain.times(sensors)).addScaled(1, 0, system);
        return new LoopSystem(this, x, gain, StateSpace.balanced(closed, states, e, boundary));
    }

    /** G is the closed loop of a plant with A = 0 and B = C = I. */
    private static PencilFamily gainsOf(Dense d, Structure structure) {
        int size = Math.max(d.rows(), d.columns());
        Plant wires = Plant.of(
                Matrix.zero(size, size),
                new Dense(size, d.columns()).addToDiagonal(1, 0).toMatrix(),
                new Dense(d.rows(), size).addToDiagonal(1, 0).toMatrix());
        return PencilFamily.of(Problem.of(wires.withD(d.toMatrix()), structure.withOrder(0))
                .families()
                .get(0));
    }
}
