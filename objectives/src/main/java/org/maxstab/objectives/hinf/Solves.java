package org.maxstab.objectives.hinf;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.maxstab.Complex;
import org.maxstab.Problem;
import org.maxstab.linalg.Dense;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.channel.Response;
import org.maxstab.model.channel.ShiftedLoop;
import org.maxstab.model.channel.TaylorModel;
import org.maxstab.model.channel.TransferMatrix;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.objectives.proof.Cell;
import org.maxstab.threads.Once;

/** Does the solves for the probes of one loop, in the way that suits its terms and its size. Threads share it. */
final class Solves {
    /** A probe whose gain is this many times the level moves away from its pole, so that it serves a wider box. */
    private static final double SPARE = 2;

    private final ClosedLoop loop;
    private final Problem problem;
    private final boolean isDense;
    private final Once<List<List<GainEntry>>> directions = new Once<>();

    Solves(ClosedLoop loop, boolean isDense) {
        this.loop = loop;
        this.isDense = isDense;
        problem = loop.task().problem();
    }

    /** Returns whether a probe costs so little that it is best solved anew for each cell. */
    boolean areCheap() {
        return isDense && !problem.plants().isEmpty();
    }

    /** Returns the entries of K that some parameters move. */
    List<GainEntry> entries(int[] parameters) {
        return GainEntry.of(directions.get(() -> GainEntry.byParameter(problem)), parameters);
    }

    /** Solves at the centre of a cell. That may fail, or throw an {@link ArithmeticException}. */
    Optional<Probe> solve(Probe given, Cell cell, double level) {
        double[] x = cell.centre();
        boolean ofTerms = problem.plants().isEmpty();
        // The states of a singular E do not vanish at infinity.
        Probe probe = given.z() == null && (ofTerms || loop.descriptor().isPresent())
                ? new Probe(given.plant(), loop.far(x), given.output(), given.input(), null)
                : given;
        if (areCheap()) {
            List<GainEntry> entries = entries(cell.sides());
            Dense gain = Dense.of(problem.gain(x).orElseThrow());
            return Optional.of(
                    probe.with(new Determinants(x, entries, LoopResponse.of(loop.channel(), gain, probe, entries))));
        }
        try (ShiftedLoop closed = loop.shiftedChannel()
                .at(x, ShiftedFamily.Purpose.ESTIMATE, loop.task().budget())) {
            return ofTerms
                    ? expanded(closed, probe, cell, level)
                    : Optional.of(probe.with(determinants(closed, probe, cell)));
        }
    }

    private Determinants determinants(ShiftedLoop closed, Probe probe, Cell cell) {
        List<GainEntry> entries = entries(cell.sides());
        Dense d = loop.ports().d();
        Dense readings = new Dense(d.rows(), entries.size());
        Dense injections = new Dense(d.columns(), entries.size());
        for (int k = 0; k < entries.size(); k++) {
            GainEntry entry = entries.get(k);
            readings.set(entry.column(), k, 1, 0);
            injections.set(entry.row(), k, entry.factor().re(), entry.factor().im());
        }
        Complex z = probe.z();
        try (TransferMatrix matrix = z == null ? closed.matrixAt(Double.POSITIVE_INFINITY) : closed.matrixAt(z)) {
            TransferMatrix.Enclosure found =
                    matrix.enclose(probe.output(), probe.input(), readings.columnList(), injections.columnList());
            return new Determinants(cell.centre(), entries, Ball.of(found.centres(), found.radii()));
        }
    }

    /** Near a pole the gain falls with the distance from it, and so does the remainder of a Taylor model. */
    private Optional<Probe> expanded(ShiftedLoop closed, Probe probe, Cell cell, double level) {
        Complex z = Objects.requireNonNull(probe.z());
        try (TransferMatrix matrix = closed.matrixAt(z)) {
            Response here = matrix.response(0);
            double step = here.reach() * (here.gain() / level / SPARE - 1);
            if (here.gain() > SPARE * SPARE * level && Double.isFinite(step)) {
                Complex further = z.plus(loop.boundary().normal(z).times(step));
                try (TransferMatrix other = closed.matrixAt(further)) {
                    Response there = other.response(0);
                    if (there.gain() > Math.sqrt(SPARE) * level) {
                        return expanded(other, probe.plant(), further, there, cell, level);
                    }
                }
            }
            return expanded(matrix, probe.plant(), z, here, cell, level);
        }
    }

    private Optional<Probe> expanded(
            TransferMatrix matrix, int plant, Complex z, Response top, Cell cell, double level) {

        return TaylorModel.of(matrix, z, cell.box(), top, level)
                .map(model -> new Probe(
                        plant, z, top.output(), top.input(), (part, probe) -> Fraction.of(probe, part, model)));
    }
}
