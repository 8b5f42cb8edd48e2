package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.linalg.Basis;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.FinitePart;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Qr;
import org.maxstab.linalg.Units;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.channel.OpenLoop;
import org.maxstab.model.channel.Ports;
import org.maxstab.model.channel.Response;
import org.maxstab.model.channel.ShiftedChannel;
import org.maxstab.model.channel.ShiftedLoop;
import org.maxstab.model.channel.TransferMatrix;
import org.maxstab.model.shifted.Poles;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.spi.Subspace;

/** The states, inputs and outputs on which one loop is projected. They are kept in balanced units. */
final class LoopSpace {
    /** A vector within this angle of the others is left out. */
    private static final double ANGLE = 1e-8;

    private static final int MAX_SEEDS = 16;
    private static final int FEW_SIGNALS = 8; // So many inputs, or outputs, are all kept from the start.

    private final ClosedLoop loop;
    private final ShiftedChannel channel;
    private final Basis states;
    private final Basis inputs;
    private final Basis outputs;
    private double[] seeds = {};
    private final List<Complex> metPoles = new ArrayList<>();

    LoopSpace(ClosedLoop loop) {
        this.loop = loop;
        channel = loop.shiftedChannel();
        states = new Basis(loop.family().size());
        inputs = signals(channel.ports().inputs());
        outputs = signals(channel.ports().outputs());
    }

    int size() {
        return states.size();
    }

    /**
     * Returns the states and costates at some points z, or the directions in which they move with z. Their inputs and outputs
     * join the projection at once.
     */
    List<Subspace.Direction> directions(int family, double[] x, List<Complex> points, boolean derivatives) {
        List<Subspace.Direction> directions = new ArrayList<>();
        try (ShiftedLoop whole =
                channel.at(x, ShiftedFamily.Purpose.ESTIMATE, loop.task().budget())) {
            for (Complex z : points) {
                try (TransferMatrix matrix = whole.matrixAt(z)) {
                    Response response = matrix.response(0);
                    inputs.absorb(response.input(), ANGLE);
                    outputs.absorb(response.output(), ANGLE);
                    List<double[]> vectors = derivatives
                            ? List.of(
                                    matrix.derivative(response.state(), false),
                                    matrix.derivative(response.costate(), true))
                            : List.of(response.state(), response.costate());
                    vectors.forEach(v -> directions.add(direction(family, z, v)));
                } catch (NumericalException atPole) {
                    // The other points have to do.
                }
            }
        }
        return directions;
    }

    /** Returns the vectors of an unstable pole, which the channel may not see. */
    List<Subspace.Direction> eigenvectors(int family, double[] x, Complex guess) {
        metPoles.add(guess);

        try (ShiftedLoop whole =
                channel.at(x, ShiftedFamily.Purpose.ESTIMATE, loop.task().budget())) {
            return new Poles(whole.sampler())
                    .near(guess, z -> true).stream()
                            .flatMap(pole ->
                                    Stream.of(pole.nulls().v(), pole.nulls().u()))
                            .map(v -> direction(family, guess, v))
                            .toList();
        }
    }

    /** Adds directions, the most important first. */
    void add(List<Subspace.Direction> directions) {
        directions.forEach(this::absorb);
        seeds = DoubleStream.concat(
                        directions.stream()
                                .mapToDouble(direction -> loop.boundary().parameter(direction.z())),
                        Arrays.stream(seeds))
                .distinct()
                .limit(MAX_SEEDS)
                .toArray();
    }

    private void absorb(Subspace.Direction direction) {
        if (direction.vector().length != 2 * loop.family().size()
                || !Double.isFinite(direction.z().abs())) {
            throw new IllegalArgumentException(
                    "a direction needs " + loop.family().size() + " complex entries and a finite z");
        }
        double[] v = Units.scaled(direction.vector(), channel.units().columns(), -1);
        states.absorb(v, ANGLE * Vectors.norm(v));
    }

    Guide guide() {
        Ports ports = channel.ports();
        Ports small = ports.projected(
                columns(states, ports.own().size()),
                columns(inputs, ports.inputs()),
                columns(outputs, ports.outputs()));
        boolean isDescriptor =
                small.own().e().filter(e -> FinitePart.isSingular(Dense.of(e))).isPresent();
        return new Guide(loop, OpenLoop.of(small, isDescriptor), seeds, List.copyOf(metPoles));
    }

    /** Returns an orthonormal basis in the problem's own units. */
    Matrix basis() {
        int n = loop.family().size();
        return Qr.of(Dense.ofColumns(n, states.vectors()).mapColumns(n, this::inOwnUnits))
                .q()
                .toMatrix();
    }

    private Subspace.Direction direction(int family, Complex z, double[] balanced) {
        return new Subspace.Direction(family, z, inOwnUnits(balanced));
    }

    private double[] inOwnUnits(double[] balanced) {
        return Units.scaled(balanced, channel.units().columns(), 1);
    }

    private static Basis signals(int count) {
        Basis basis = new Basis(count);
        if (count <= FEW_SIGNALS) {
            Dense.identity(count).columnList().forEach(unit -> basis.absorb(unit, 0));
        }
        return basis;
    }

    /** A projection needs a column, and any will do. */
    private static Dense columns(Basis basis, int length) {
        return basis.size() == 0 ? new Dense(length, 1).addToDiagonal(1, 0) : Dense.ofColumns(length, basis.vectors());
    }
}
