package org.maxstab.objectives.hinf;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.model.Finding;
import org.maxstab.model.channel.Response;
import org.maxstab.spi.Evaluation;

/** The detail of one loop's evaluation: its high peaks, the highest first. */
record Summits(List<Response> peaks) {
    /** How many peaks of a plant are kept to start from at the next point. */
    static final int TRACKED = 5;

    /** A floor above this fraction of the parts of the gain is no longer of first order, and bounds nothing. */
    static final double MAX_RELATIVE_FLOOR = 0.25;

    static List<Response> of(@Nullable Evaluation evaluation) {
        return evaluation == null
                ? List.of()
                : evaluation.detail(Summits.class).map(Summits::peaks).orElse(List.of());
    }

    static double[] frequenciesOf(@Nullable Finding finding) {
        return of(finding == null ? null : finding.evaluation()).stream()
                .mapToDouble(Response::frequency)
                .toArray();
    }

    /** Returns the estimate at a point that seems unstable. */
    static Evaluation infinite(double[] x, @Nullable Complex pole) {
        return Evaluation.of(x, Double.NEGATIVE_INFINITY, new double[x.length])
                .withStable(false)
                .withConfirmed(false)
                .withZ(pole);
    }

    static Evaluation improper(double[] x) {
        return infinite(x, null)
                .withStable(true)
                .withNote(
                        "The norm is infinite because the system is improper: the output follows a derivative of the input.");
    }
}
