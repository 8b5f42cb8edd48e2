package org.maxstab.model.channel;

import java.util.List;
import java.util.stream.Stream;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Structure;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Entrywise;
import org.maxstab.linalg.Units;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.Blocks;
import org.maxstab.model.shifted.Operators;

/**
 * How signals enter and leave a loop, with the matrices as they are stored:
 *
 * <pre>
 * E x' = A(x) x + B1  w + B   u
 *    z = C1   x + D11 w + D12 u
 *    y = C    x + D21 w + D   u
 * </pre>
 *
 * A plant has a constant A, extended by its controller's states. A problem of terms has no u and no y.
 *
 * @param own A(x) and E
 * @param gains the family G = K (I - DK)^-1, padded to a square
 */
public record Ports(Family own, Plant.Channel channel, Matrix b, Matrix c, Dense d, PencilFamily gains) {
    /** Without a channel, w adds to u, and z is y. */
    public static Ports of(Plant plant, Structure structure, List<String> parameters) {
        Plant.Channel given = plant.performance()
                .orElseGet(() -> new Plant.Channel(plant.b(), plant.c(), plant.d(), plant.d(), plant.d()));
        int inputs = given.b1().columns();
        int outputs = given.c1().rows();
        if (inputs == 0 || outputs == 0) {
            throw new InvalidProblemException("a norm needs at least one input and one output: give "
                    + (plant.performance().isEmpty() ? "B and C" : "B1 a column and C1 a row"));
        }
        Matrix wires = Matrix.identity(structure.order());
        Matrix b = Entrywise.blockDiagonal(plant.b(), wires);
        Matrix c = Entrywise.blockDiagonal(plant.c(), wires);
        int n = b.rows();
        Family own = Family.of(parameters, Entrywise.padded(plant.a(), n, n));
        Dense d = Dense.of(Entrywise.padded(plant.d(), c.rows(), b.columns()));
        return new Ports(
                plant.e().map(e -> own.withE(Entrywise.blockDiagonal(e, wires))).orElse(own),
                new Plant.Channel(
                        Entrywise.padded(given.b1(), n, inputs),
                        Entrywise.padded(given.c1(), outputs, n),
                        given.d11(),
                        Entrywise.padded(given.d12(), outputs, b.columns()),
                        Entrywise.padded(given.d21(), c.rows(), inputs)),
                b,
                c,
                d,
                gainsOf(d, structure));
    }

    public static Ports of(Family family, Family.Channel channel) {
        int n = family.size();
        Dense none = new Dense(0, 0);
        return new Ports(
                family,
                new Plant.Channel(
                        channel.b1(),
                        channel.c1(),
                        channel.d11(),
                        Matrix.zero(channel.c1().rows(), 0),
                        Matrix.zero(0, channel.b1().columns())),
                Matrix.zero(n, 0),
                Matrix.zero(0, n),
                none,
                new PencilFamily(family.parameters().size(), none, List.of(), null));
    }

    /** Returns the ports whose transfer function is the resolvent. Its gain is the reciprocal of the least singular value. */
    public static Ports ofResolvent(Family family) {
        Matrix identity = Matrix.identity(family.size());
        return of(family, new Family.Channel(identity, identity, Matrix.zero(family.size(), family.size())));
    }

    public int inputs() {
        return channel.b1().columns();
    }

    public int outputs() {
        return channel.c1().rows();
    }

    public boolean isReal() {
        return Operators.isReal(own)
                && d.isReal()
                && gains.isReal()
                && Stream.of(channel.b1(), channel.c1(), channel.d11(), channel.d12(), channel.d21(), b, c)
                        .noneMatch(Matrix::isComplex);
    }

    /** Returns G; an ill-posed loop is an {@link ArithmeticException}. */
    Dense gain(double[] x) {
        return gains.at(x).f().block(0, d.columns(), 0, d.rows());
    }

    Ports in(Units units) {
        return new Ports(
                Blocks.scaled(own, units),
                new Plant.Channel(
                        units.ofRows(channel.b1()),
                        units.ofColumns(channel.c1()),
                        channel.d11(),
                        channel.d12(),
                        channel.d21()),
                units.ofRows(b),
                units.ofColumns(c),
                d,
                gains);
    }

    /** Returns the Galerkin projection on orthonormal states, inputs and outputs. */
    public Ports projected(Dense states, Dense inputs, Dense outputs) {
        Dense tests = states.adjoint();
        Dense readings = outputs.adjoint();
        Dense controls = Dense.identity(d.columns());
        Dense sensors = Dense.identity(d.rows());
        Family small = Family.of(own.parameters(), between(tests, own.base(), states));
        for (Family.Term term : own.terms()) {
            Matrix right = term.right();
            small = small.plus(
                    term.coefficient(), between(tests, term.left(), right == null ? states : times(right, states)));
        }
        return new Ports(
                own.e().isEmpty() ? small : small.withE(between(tests, own.e().get(), states)),
                new Plant.Channel(
                        between(tests, channel.b1(), inputs),
                        between(readings, channel.c1(), states),
                        between(readings, channel.d11(), inputs),
                        between(readings, channel.d12(), controls),
                        between(sensors, channel.d21(), inputs)),
                between(tests, b, controls),
                between(sensors, c, states),
                d,
                gains);
    }

    private static Matrix between(Dense left, Matrix matrix, Dense right) {
        return left.times(times(matrix, right)).toMatrix();
    }

    private static Dense times(Matrix matrix, Dense right) {
        return right.mapColumns(matrix.rows(), v -> Entrywise.apply(matrix, v, false));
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
