package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Problem;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.channel.OpenLoop;
import org.maxstab.model.channel.Response;
import org.maxstab.model.channel.StateSpace;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.objectives.goals.Findings;
import org.maxstab.objectives.proof.Cell;
import org.maxstab.objectives.proof.Evidence;
import org.maxstab.objectives.proof.Halvings;
import org.maxstab.objectives.proof.Prover;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;

/**
 * Bounds the H-infinity norm from below over boxes. Probes come from the peaks and the unstable poles at the centre,
 * from the enclosing box and from the incumbent. Where the centre is unstable, the proofs of instability join in.
 */
final class HinfBound implements BoxBound, BoxBound.Bounder {
    private static final int MAX_ENTRIES = 10; // The work on a box doubles with each entry of K that moves.

    /** How many peaks of a plant give probes. An optimum in d parameters can have d + 1 that are equal. */
    private static final int PEAKS = 4;

    /** A peak below this fraction of the level cannot help. */
    private static final double REMOTE = 0.5;

    /** A probe keeps this far from its pole, relative to the pole's size, so that it can be solved accurately. */
    private static final double POLE_CLEARANCE = 1e-5;

    private static final double TIED = 0.99; // The incumbent's peaks give probes down to this fraction of the highest.

    private final Problem problem;
    private final Budget budget;
    private final Boundary boundary;
    private final List<List<GainEntry>> directions;
    private final List<OpenLoop> plants;
    private final boolean hasStates;
    private final Prover prover;

    /** What a box passes to its halves. */
    private record Hint(List<Probe> probes, boolean nearsInstability, Halvings halvings) {}

    /** What the closed loops look like at one point; the norm is infinite if one is unstable. */
    private record Centre(double norm, List<Probe> probes) {}

    HinfBound(List<Model> models) {
        ClosedLoop first = models.get(0).loop();
        problem = first.task().problem();
        budget = first.task().budget();
        boundary = first.boundary();
        directions = GainEntry.byParameter(problem);
        plants = models.stream().map(model -> model.loop().channel()).toList();
        List<Model> dynamic = models.stream()
                .filter(model -> model.loop().family().size() > 0)
                .toList();
        hasStates = !dynamic.isEmpty();
        prover = new Prover(dynamic);
    }

    @Override
    public boolean appliesTo(Box whole) {
        int[] moving = IntStream.range(0, whole.dimension())
                .filter(j -> whole.width(j) > 0)
                .toArray();
        return GainEntry.of(directions, moving).size() <= MAX_ENTRIES;
    }

    @Override
    public Bounder newBounder(Box whole) {
        return this;
    }

    @Override
    public Answer bound(Request request) {
        Cell cell = Cell.of(request.box());
        Hint hint =
                request.hint() instanceof Hint given ? given : new Hint(List.of(), true, Halvings.of(request.box()));
        double level = -request.level();
        Dense gain = Dense.of(problem.gain(cell.centre()).orElseThrow());
        Centre centre = survey(cell.centre(), hint.probes(), level);
        boolean unstable = Double.isInfinite(centre.norm());

        Fractions fractions = new Fractions(cell, level);
        add(fractions, cell, gain, centre.probes());
        add(fractions, cell, gain, hint.probes());
        add(fractions, cell, gain, probes(Findings.in(request.incumbent())));

        double norm = fractions.bound();
        int side = fractions.side();
        if (!fractions.isClosed()
                && (unstable || hint.nearsInstability())
                && hasStates
                && prover.appliesTo(cell.box())) {
            Prover.Report report = prover.prove(
                    new Evidence(cell, Double.NEGATIVE_INFINITY), boundary, Prover.Inherited.NONE, List.of());
            if (report.evidence().isClosed()) {
                norm = Double.POSITIVE_INFINITY;
            } else if (fractions.closesWith(report.evidence())) {
                norm = level;
            }
            side = side < 0 || (unstable && norm == 0) ? report.side() : side;
        }
        Halvings halvings = hint.halvings().next(cell.box(), side);
        return new Answer(
                0.0 - norm, halvings.side(), -centre.norm(), new Hint(fractions.used(), unstable, halvings), List.of());
    }

    private void add(Fractions fractions, Cell cell, Dense gain, List<Probe> probes) {
        List<GainEntry> entries = GainEntry.of(directions, cell.sides());
        for (int i = 0; i < probes.size() && !fractions.isClosed(); i++) {
            Probe probe = probes.get(i);
            try {
                Ball[][] response = LoopResponse.of(plants.get(probe.plant()), gain, probe, entries);
                fractions.add(new Fraction(probe, cell, entries, response));
            } catch (ArithmeticException atPole) {
                // The bound holds without this probe.
            }
        }
        fractions.mix();
    }

    private Centre survey(double[] x, List<Probe> inherited, double level) {
        double norm = 0;
        List<Probe> probes = new ArrayList<>();
        for (int plant = 0; plant < plants.size(); plant++) {
            try {
                norm = Math.max(norm, survey(plant, x, inherited, level, probes));
            } catch (ArithmeticException illPosedOrAtPole) {
                norm = Double.POSITIVE_INFINITY;
            }
        }
        return new Centre(norm, probes);
    }

    /** Adds one plant's probes, and returns at most its norm. */
    private double survey(int plant, double[] x, List<Probe> inherited, double level, List<Probe> probes) {
        StateSpace system = plants.get(plant).at(x, boundary).system();
        Spectrum spectrum = system.spectrum();
        if (!spectrum.seemsStable()) {
            Complex pole = boundary.project(spectrum.values().get(0));
            double size =
                    pole.abs() + POLE_CLEARANCE * system.explicit(system.a()).normBound();
            Complex z = pole.plus(boundary.normal(pole).times(POLE_CLEARANCE * size));
            Response near = system.at(z, boundary.parameter(z));
            probes.add(new Probe(plant, z, near.output(), near.input()));
        }
        if (spectrum.seemsStable() || Double.isFinite(level)) {
            Peaks peaks = new Peaks(system, budget::remains);
            peaks.follow(inherited.stream()
                    .filter(probe -> probe.plant() == plant)
                    .mapToDouble(probe -> frequency(probe.z()))
                    .toArray());
            peaks.scan();
            if (spectrum.seemsStable() && peaks.best().gain() <= level) {
                peaks.proveGlobal(false);
            }
            double low = REMOTE * Math.min(level, peaks.best().gain());
            peaks.best(PEAKS).stream()
                    .filter(peak -> peak.gain() >= low)
                    .forEach(peak -> probes.add(probe(plant, peak)));
            if (spectrum.seemsStable()) {
                return peaks.best().gain();
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private List<Probe> probes(List<Finding> incumbent) {
        List<Probe> probes = new ArrayList<>();
        for (int plant = 0; plant < incumbent.size(); plant++) {
            List<Response> peaks = HinfObjective.peaksOf(incumbent.get(plant));
            for (Response peak : peaks) {
                if (peak.gain() >= TIED * peaks.get(0).gain()) {
                    probes.add(probe(plant, peak));
                }
            }
        }
        return probes;
    }

    /** A point of the circle is moved out by more than its rounding, so that it is truly not stable. */
    private Probe probe(int plant, Response peak) {
        Complex z = peak.isAtInfinity()
                ? null
                : boundary.point(peak.frequency()).times(boundary.isCircle() ? 1 + 4 * Math.ulp(1.0) : 1);
        return new Probe(plant, z, peak.output(), peak.input());
    }

    private double frequency(@Nullable Complex z) {
        return z == null ? Double.POSITIVE_INFINITY : boundary.parameter(z);
    }
}
