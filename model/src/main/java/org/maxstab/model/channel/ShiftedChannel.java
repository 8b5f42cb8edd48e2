package org.maxstab.model.channel;

import java.util.List;
import org.maxstab.Family;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Units;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.spi.Budget;
import org.maxstab.threads.Once;

/** A loop of any size with its ports, seen through shifted solves. Threads share it. */
public final class ShiftedChannel {
    final Wiring.Wires wires;
    final ShiftedFamily solves;
    final Boundary boundary;
    final long seed;
    final boolean isReal;
    private final Ports ports;
    private final Units units;
    private final Once<List<SplitTerm>> split = new Once<>();

    /** Takes the ports as they were given, and the solves with the closed loop in some units. */
    public ShiftedChannel(Ports given, ShiftedFamily solves, Units units, Boundary boundary, long seed) {
        this.solves = solves;
        this.units = units;
        this.boundary = boundary;
        this.seed = seed;
        ports = given.in(units);
        wires = Wiring.Wires.of(ports);
        isReal = ports.isReal();
    }

    /** Returns the loop whose transfer function is the resolvent, on solves that stay the caller's to close. */
    public static ShiftedLoop resolvent(ShiftedFamily solves, Sampler sampler, Boundary boundary) {
        Family family = solves.operators().family();
        Units given = Units.similar(new int[family.size()]);
        return new ShiftedLoop(
                new ShiftedChannel(Ports.ofResolvent(family), solves, given, boundary, sampler.seed()),
                new Dense(0, 0),
                sampler);
    }

    /** Returns the ports in the units of the solves. */
    public Ports ports() {
        return ports;
    }

    public Units units() {
        return units;
    }

    /** Closes the loop; an ill-posed one is an {@link ArithmeticException}. The caller closes the result. */
    public ShiftedLoop at(double[] x, ShiftedFamily.Purpose purpose, Budget budget) {
        Dense gain = ports.gain(x);
        return new ShiftedLoop(this, gain, new Sampler(solves.operators(), solves.at(x, purpose), x, seed, 1, budget));
    }

    List<SplitTerm> split() {
        return split.get(() -> ports.own().terms().stream().map(SplitTerm::of).toList());
    }
}
