package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.channel.LoopSystem;
import org.maxstab.model.channel.Response;
import org.maxstab.model.channel.ShiftedLoop;
import org.maxstab.model.channel.StateSpace;
import org.maxstab.model.channel.TransferMatrix;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.spi.Evaluation;

/**
 * What one closed loop looks like at the centre of a box.
 *
 * @param norm at most the norm; infinite if the loop seems unstable
 * @param pole an unstable pole, if one was met
 */
record Survey(double norm, List<Probe> probes, @Nullable Complex pole) {
    static final Survey BLIND = new Survey(Double.POSITIVE_INFINITY, List.of(), null);

    /** How many peaks give probes. An optimum in d parameters can have d + 1 that are equal. */
    private static final int PEAKS = 4;

    /** A peak below this fraction of the level cannot help. */
    private static final double REMOTE = 0.5;

    /** A probe keeps this far from its pole, relative to the pole's size, so that it can be solved accurately. */
    private static final double POLE_CLEARANCE = 1e-5;

    /** Takes surveys. It starts from the frequencies of some probes, and looks harder while the norm seems below a level. */
    interface Surveyor {
        Survey at(int plant, double[] x, double[] frequencies, double level);
    }

    /** Surveys by dense decompositions. */
    static Survey dense(ClosedLoop loop, int plant, double[] x, double[] frequencies, double level) {
        Boundary boundary = loop.boundary();
        LoopSystem closed = loop.channel().at(x, boundary);
        StateSpace system = closed.system();
        Spectrum spectrum = system.spectrum();
        List<Probe> probes = new ArrayList<>();
        Complex pole = spectrum.seemsStable()
                ? null
                : boundary.project(spectrum.values().get(0));
        if (pole != null) {
            Complex z = beside(pole, system.explicit(system.a()).normBound(), boundary);
            Response near = system.at(z, boundary.parameter(z));
            probes.add(new Probe(plant, z, near.output(), near.input(), null));
        }
        double norm = Double.POSITIVE_INFINITY;
        if (pole == null || Double.isFinite(level)) {
            Peaks peaks = new Peaks(system, loop.task().budget()::remains)
                    .withEnd()
                    .follow(frequencies)
                    .scan(spectrum.values());
            if (pole == null && peaks.best().gain() <= level) {
                new LevelSetSearch(system, peaks).provesGlobal(false);
            }
            probes.addAll(probes(plant, peaks.best(PEAKS), level, boundary));
            norm = pole == null && closed.isProper() ? peaks.best().gain() : norm;
        }
        return new Survey(norm, probes, pole);
    }

    /** Returns the survey that an evaluation by shifted solves amounts to. */
    static Survey of(ClosedLoop loop, int plant, Evaluation found, double level) {
        Boundary boundary = loop.boundary();
        Complex pole = found.isStable() ? null : found.z().orElse(null);
        if (pole == null) {
            return new Survey(-found.score(), probes(plant, Summits.of(found), level, boundary), null);
        }
        Complex z = beside(pole, 0, boundary);
        try (ShiftedLoop closed = loop.shiftedChannel()
                        .at(
                                found.x(),
                                ShiftedFamily.Purpose.ESTIMATE,
                                loop.task().budget());
                TransferMatrix matrix = closed.matrixAt(z)) {
            Response near = matrix.response(boundary.parameter(z));
            return new Survey(-found.score(), List.of(new Probe(plant, z, near.output(), near.input(), null)), pole);
        }
    }

    /** Returns a point just beyond a pole, given the size of the matrix. */
    static Complex beside(Complex pole, double norm, Boundary boundary) {
        return pole.plus(boundary.normal(pole).times(POLE_CLEARANCE * (pole.abs() + POLE_CLEARANCE * norm)));
    }

    private static List<Probe> probes(int plant, List<Response> peaks, double level, Boundary boundary) {
        return peaks.stream()
                .limit(PEAKS)
                .filter(peak ->
                        peak.gain() >= REMOTE * Math.min(level, peaks.get(0).gain()))
                .map(peak -> Probe.at(plant, peak, boundary))
                .toList();
    }
}
