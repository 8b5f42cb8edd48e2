package org.maxstab.model.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Native;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.Lanczos;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Resolvent;
import org.maxstab.threads.Once;

/**
 * The closed loop's T at one z, as an operator. With few inputs its columns are solved for once, and otherwise every product
 * takes a solve. One thread uses it, and closes it.
 */
public final class TransferMatrix implements AutoCloseable {
    private static final int FEW_INPUTS = 16;

    /** The relative residual at which conjugate gradients end, and the steps after which they give up. */
    private static final double SOLVED = 1e-14;

    private static final int MAX_STEPS = 500;

    /** A solution that rounding may change by more than this fraction of itself gives no enclosure. */
    private static final double MAX_RELATIVE_ERROR = 1e-2;

    final ShiftedLoop loop;
    final Resolvent resolvent;
    private final @Nullable Complex z;
    private final Once<Columns> columns = new Once<>();

    /** The state and the output for each input, and the SVD of the outputs. */
    private record Columns(Dense states, Dense outputs, Svd svd) {}

    /**
     * What a peak is worth.
     *
     * @param gain corrected by the residual of its state
     * @param floor how far rounding may move it
     * @param scale the sum of the moduli of what makes it up
     */
    public record Rating(double gain, double[] gradient, double floor, double scale) {}

    /** Complex numbers with bounds on their errors. */
    public record Enclosure(Dense centres, Dense radii) {}

    /** Takes null for z at infinity. */
    TransferMatrix(ShiftedLoop loop, @Nullable Complex z, Resolvent resolvent) {
        this.loop = loop;
        this.z = z;
        this.resolvent = resolvent;
    }

    /** Returns the largest singular value, labelled with a frequency. It is never too high, apart from rounding. */
    public Response response(double frequency) {
        double[] input = isThin()
                ? columns().svd.v().column(0)
                : Lanczos.topVector(
                        v -> solve(v, false).output(), u -> solve(u, true).output(), random());
        double[] state = state(input);
        double[] output =
                loop.forward.read(state, input, loop.forward.noInjection()).output();
        double gain = Vectors.norm(Native.finite(output));
        output[0] += gain == 0 ? 1 : 0;
        double[] costate = solve(Vectors.normalize(output), true).state();
        if (z == null) {
            return new Response(frequency, gain, 0, Double.POSITIVE_INFINITY, output, input, costate, state);
        }
        Operators operators = loop.sampler.operators();
        double[] mass = operators.applyMass(state);
        double reach = Vectors.norm(mass) / Vectors.norm(operators.applyMass(resolvent.solve(mass, false)));
        double slope =
                -Vectors.dot(costate, mass).times(loop.boundary().tangent(z)).re();
        return new Response(
                frequency, gain, slope, reach > 0 ? reach : Double.POSITIVE_INFINITY, output, input, costate, state);
    }

    /** Returns a bound on the norm, which is below the level if that can be shown. With many inputs it is randomized. */
    double normBound(double level) {
        return isThin()
                ? columns().svd.values()[0]
                : Lanczos.normBound(
                        v -> solve(v, false).output(),
                        u -> solve(u, true).output(),
                        random(),
                        (least, most) -> least >= level || most - least <= (level - least) / 2);
    }

    /**
     * Encloses the responses from an input and from signals injected into u, to an output and to sums of the entries of y.
     * Row and column 0 belong to the output and the input.
     */
    public Enclosure enclose(double[] output, double[] input, List<double[]> readings, List<double[]> injections) {
        List<Wiring.Signals> rights = solutions(loop.forward, input, injections);
        List<Wiring.Signals> lefts = solutions(loop.backward, output, readings);
        Dense centres = new Dense(lefts.size(), rights.size());
        Dense radii = new Dense(lefts.size(), rights.size());
        for (int j = 0; j < rights.size(); j++) {
            Wiring.Signals right = rights.get(j);
            Wiring.Errors errors = loop.forward.errors(right, loop.sampler.x(), z);
            requireAccurate(errors.state(), right.state());
            for (int i = 0; i < lefts.size(); i++) {
                Complex value = i == 0
                        ? Vectors.dot(output, right.output())
                        : Vectors.dot(readings.get(i - 1), loop.forward.measured(right));
                centres.set(i, j, value.re(), value.im());
                // The factor covers the error of the computed adjoint solution.
                radii.set(i, j, 2 * loop.backward.effect(lefts.get(i), errors), 0);
            }
        }
        return new Enclosure(centres, radii);
    }

    /** Returns the direction in which a state moves with z. */
    public double[] derivative(double[] state, boolean adjoint) {
        Operators operators = loop.sampler.operators();
        return resolvent.solve(adjoint ? operators.applyMassAdjoint(state) : operators.applyMass(state), adjoint);
    }

    @Override
    public void close() {
        resolvent.close();
    }

    /** Refuses a solution that errors of these sizes in its equations could change much. */
    void requireAccurate(double[] errors, double[] solution) {
        if (!(Vectors.norm(resolvent.solve(errors, false)) <= MAX_RELATIVE_ERROR * Vectors.norm(solution))) {
            throw new NumericalException("a probe is too near a pole");
        }
    }

    /** Returns the state that an input drives. */
    double[] state(double[] input) {
        return isThin() ? columns().states.apply(input) : solve(input, false).state();
    }

    /** Returns T* u, plus what a force on the adjoint loop's state adds to that. */
    double[] applyAdjoint(double[] u, double[] force) {
        if (!isThin()) {
            return forced(loop.backward, u, force).output();
        }
        double[] sum = columns().outputs.applyAdjoint(u);
        Vectors.addScaled(sum, 1, columns().states.applyAdjoint(force));
        return sum;
    }

    /** Returns the solution for an input and a force on the state. */
    Wiring.Signals forced(Wiring wiring, double[] input, double[] force) {
        double[] side = wiring.drive(input, wiring.noInjection());
        Vectors.addScaled(side, 1, force);
        return wiring.read(resolvent.solve(side, wiring.adjoint()), input, wiring.noInjection());
    }

    /** Returns the v with (level^2 - T* T) v = b, for a level above the norm. */
    double[] solveLevel(double level, double[] b) {
        if (isThin()) {
            Svd svd = columns().svd;
            double[] along = svd.v().applyAdjoint(b);
            Arrays.setAll(along, k -> {
                double sigma = svd.values()[k / 2];
                return along[k] * (sigma / (level - sigma)) * (sigma / (level + sigma));
            });
            double[] v = svd.v().apply(along);
            Vectors.addScaled(v, 1, b);
            return Vectors.scale(v, 1 / level / level);
        }
        double[] v = new double[b.length];
        double[] residual = b.clone();
        double[] direction = b.clone();
        double square = Vectors.realDot(b, b);
        for (int step = 0; Math.sqrt(square) > SOLVED * level * level * Vectors.norm(v); step++) {
            double[] image =
                    Vectors.scale(solve(solve(direction, false).output(), true).output(), -1);
            Vectors.addScaled(image, level * level, direction);
            double length = square / Vectors.realDot(direction, image);
            if (step == MAX_STEPS || !(length > 0) || !loop.sampler.budget().remains()) {
                throw new NumericalException("too many singular values are near the level");
            }
            Vectors.addScaled(v, length, direction);
            Vectors.addScaled(residual, -length, image);
            double before = square;
            square = Vectors.realDot(residual, residual);
            Vectors.addScaled(Vectors.scale(direction, square / before), 1, residual);
        }
        return v;
    }

    private List<Wiring.Signals> solutions(Wiring wiring, double[] input, List<double[]> injections) {
        return Stream.concat(
                        Stream.of(solve(wiring, input, wiring.noInjection())),
                        injections.stream().map(r -> solve(wiring, new double[input.length], r)))
                .toList();
    }

    private Wiring.Signals solve(double[] input, boolean adjoint) {
        Wiring wiring = adjoint ? loop.backward : loop.forward;
        return solve(wiring, input, wiring.noInjection());
    }

    private Wiring.Signals solve(Wiring wiring, double[] input, double[] injected) {
        return wiring.read(resolvent.solve(wiring.drive(input, injected), wiring.adjoint()), input, injected);
    }

    private boolean isThin() {
        return loop.ports.inputs() <= FEW_INPUTS;
    }

    private Columns columns() {
        return columns.get(() -> {
            List<Wiring.Signals> solved = Dense.identity(loop.ports.inputs()).columnList().stream()
                    .map(input -> solve(input, false))
                    .toList();
            Dense outputs = Dense.ofColumns(
                    loop.ports.outputs(),
                    solved.stream().map(Wiring.Signals::output).toList());
            return new Columns(
                    Dense.ofColumns(
                            loop.ports.own().size(),
                            solved.stream().map(Wiring.Signals::state).toList()),
                    outputs,
                    Svd.of(outputs));
        });
    }

    private double[] random() {
        return Vectors.random(loop.ports.inputs(), loop.sampler.generator(z == null ? Complex.ONE : z));
    }
}
