package org.maxstab.model.transfer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Units;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.Blocks;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.ShiftedSystem.Side;
import org.maxstab.model.shifted.Valleys;
import org.maxstab.spi.Budget;

/** Solves with the open loop A0 - zE. The states are balanced first, which leaves the transfer function as it is. */
final class OpenSolves implements AutoCloseable {
    /** Up to this size the probes of a {@link Shift} are the identity, so that its multiple is 1 and no chance is involved. */
    private static final int FEW_STATES = 16;

    private static final int PROBES = 3;

    /**
     * The squared components of three random unit vectors along a given one add up to less than c / n with probability
     * below c^3 / 6. For this c, that is below 1e-12 for all radii of a disc together.
     */
    private static final double LEAST_COMPONENT = 8e-6;

    /** A run takes this many times as many steps as its series has terms, which lets it serve discs far away. */
    private static final double MORE_STEPS = 1.25;

    /** What a shift costs: this many samples, and for each state the operations of Arnoldi's processes in Java. */
    private static final double SAMPLES = 5;

    private static final double COST_OF_A_STATE = 2e5;

    /** Beyond this size a shift does not keep its solutions, which would take more memory than its factors. */
    private static final int MAX_EXTENDED = 50_000;

    private final ShiftedFamily family;
    private final ShiftedSystem system;
    private final Sampler sampler;
    private final Units units;

    OpenSolves(Family open, Function<Family, ShiftedFamily> solves, long seed, Budget budget) {
        units = Blocks.units(open, new double[0]).ifModerate();
        family = solves.apply(Blocks.scaled(open, units));
        try {
            system = family.at(new double[0], ShiftedFamily.Purpose.PROOF);
        } catch (RuntimeException e) {
            family.close();
            throw e;
        }
        sampler = new Sampler(family.operators(), system, new double[0], seed, 1, budget);
    }

    /** Returns about how many operations a shift takes. */
    double shiftCost() {
        return SAMPLES * system.sampleCost()
                + COST_OF_A_STATE * family.operators().size();
    }

    /** Factors at a point, for these columns of U and W. It returns nothing if the solves overflow. */
    Optional<Shift> shift(Complex point, List<double[]> left, List<double[]> right) {
        int n = family.operators().size();
        RandomGenerator random = sampler.generator(point);
        List<double[]> outputs = moved(right, Side.RIGHT);
        List<double[]> sides = new ArrayList<>(outputs);
        sides.addAll(
                n <= FEW_STATES
                        ? Dense.identity(n).columnList()
                        : Stream.generate(() -> Vectors.random(n, random))
                                .limit(PROBES)
                                .toList());
        try (Factors factors = system.factor(List.of(point))) {
            List<Projected> rough = project(factors, point, true, sides, new Dense(n, 0), false);
            List<Projected> inputs = project(
                    factors, point, false, moved(left, Side.LEFT), Dense.ofColumns(n, outputs), extendsShifts());
            return rough.isEmpty() || inputs.size() < left.size()
                    ? Optional.empty()
                    : Optional.of(new Shift(
                            family,
                            point,
                            n <= FEW_STATES ? 1 : Math.sqrt(n / LEAST_COMPONENT),
                            rough.subList(right.size(), rough.size()),
                            rough.subList(0, right.size()),
                            inputs));
        }
    }

    /** Returns whether shifts can be {@link #extended}. */
    boolean extendsShifts() {
        return family.operators().size() <= MAX_EXTENDED;
    }

    /** Adds one more column of U to a shift, and the last of these columns of W. That takes a fraction of its solves. */
    Optional<Shift> extended(Shift shift, double[] left, List<double[]> right) {
        int n = family.operators().size();
        List<double[]> outputs = moved(right, Side.RIGHT);
        double[] last = outputs.get(outputs.size() - 1);
        try (Factors factors = system.factor(List.of(shift.point()))) {
            List<Projected> seen = project(factors, shift.point(), true, List.of(last), new Dense(n, 0), false);
            List<Projected> solved = project(
                    factors, shift.point(), false, moved(List.of(left), Side.LEFT), Dense.ofColumns(n, outputs), false);
            return seen.isEmpty() || solved.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Shift(
                            family,
                            shift.point(),
                            shift.multiple(),
                            shift.probes(),
                            Stream.concat(shift.outputs().stream(), seen.stream())
                                    .toList(),
                            Stream.concat(shift.inputs().stream().map(run -> run.seenAlsoBy(last)), solved.stream())
                                    .toList()));
        }
    }

    /** Returns -1 to the number of real eigenvalues above a point, for real data. */
    int parityAbove(double s) {
        return system.parityAbove(s);
    }

    /** Returns points beyond a boundary that are eigenvalues to within rounding, from a short search near a guess. */
    List<Complex> eigenvaluesNear(Complex guess, Boundary boundary) {
        Valleys valleys = new Valleys(sampler, boundary);
        return system.suspects(boundary, List.of(boundary.beside(guess))).stream()
                .min(Comparator.comparingDouble(z -> z.minus(guess).abs()))
                .stream()
                .flatMap(start -> Stream.of(start, guess))
                .flatMap(start -> valleys.eigenvalueOutside(start).stream())
                .map(Triplet::z)
                .toList();
    }

    @Override
    public void close() {
        system.close();
        family.close();
    }

    private List<Projected> project(
            Factors factors, Complex point, boolean adjoint, List<double[]> sides, Dense seenBy, boolean keeps) {
        return Projected.of(
                vectors -> factors.solve(new int[vectors.size()], vectors, adjoint),
                adjoint ? point.conjugate() : point,
                v -> applyMass(v, adjoint),
                sides,
                (int) (MORE_STEPS * (adjoint ? Shift.ROUGH_TERMS : Shift.TERMS)),
                seenBy,
                keeps);
    }

    /** Returns E v or E* v in the system's coordinates, perhaps in the same array. */
    private double[] applyMass(double[] v, boolean adjoint) {
        Operators operators = family.operators();
        if (operators.mass() == null) {
            return v;
        }
        return adjoint
                ? system.fromOriginal(Side.RIGHT, operators.applyMassAdjoint(system.toOriginal(Side.LEFT, v)))
                : system.fromOriginal(Side.LEFT, operators.applyMass(system.toOriginal(Side.RIGHT, v)));
    }

    /** Returns the columns of U or W in the coordinates of the solves. */
    private List<double[]> moved(List<double[]> columns, Side side) {
        return columns.stream()
                .map(v -> system.fromOriginal(
                        side, Units.scaled(v, side == Side.LEFT ? units.rows() : units.columns(), 1)))
                .toList();
    }
}
