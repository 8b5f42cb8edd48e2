package org.maxstab.objectives.hinf;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Scaling;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.channel.OpenLoop;

/**
 * Encloses how a closed loop responds at a probe's z: from the probe's input and the entries' actuators, to its output and
 * the entries' sensors. It solves the plant's own equations for the state, u and y together, so that neither E nor I - DK
 * is inverted and no product is formed whose rounding would go uncounted.
 */
final class LoopResponse {
    /** A solution that rounding may change by more than this fraction of itself gives no enclosure. */
    private static final double MAX_RELATIVE_ERROR = 1e-2;

    private LoopResponse() {}

    /** Returns the matrix G, whose row and column 0 belong to the probe, and the others to the entries. */
    static Ball[][] of(OpenLoop plant, Dense gain, Probe probe, List<GainEntry> entries) {
        int n = probe.z() == null ? 0 : plant.states();
        Dense equations = equations(plant, gain, n, probe.z() == null ? Complex.ZERO : probe.z());
        Dense sources = sources(plant, n, probe.input(), entries, false);
        Dense readings = readings(plant, n, probe.output(), entries, false);
        // Balanced, the solves are accurate in any units. The error bounds below do not depend on units.
        Dense masses = plant.e() == null || n == 0
                ? null
                : Dense.identity(equations.rows()).setBlock(0, 0, 1, plant.e());
        Scaling scaling = Scaling.of(new Pencil(equations, masses));
        Lu lu = new Lu(scaling.apply(equations));
        Dense scaledRight = lu.solve(scaling.rows(sources));
        Dense right = scaledRight.mapColumns(equations.rows(), scaling::originalRight);
        Dense left = lu.solveAdjoint(scaling.columns(readings.adjoint()).adjoint())
                .mapColumns(equations.rows(), scaling::originalLeft);

        // The error is exactly left* times the residual; the factor 2 covers the error of the computed left.
        double unit = 2
                * Rounding.unit(equations.rows()
                        + plant.system().rows()
                        + plant.system().columns());
        Dense rightModuli = right.moduli();
        Dense residual = equations.times(right).addScaled(-1, 0, sources).moduli();
        Dense sizes = equations.moduli();
        if (probe.z() != null && plant.e() != null) {
            sizes.setBlock(
                    0,
                    0,
                    1,
                    sizes.block(0, n, 0, n)
                            .addScaled(probe.z().abs(), 0, plant.e().moduli()));
        }
        residual.addScaled(unit, 0, sizes.times(rightModuli))
                .addScaled(unit, 0, sources(plant, n, probe.input(), entries, true));
        requireAccurate(lu.solve(scaling.rows(residual)), scaledRight);
        Dense radii = left.moduli()
                .adjointTimes(residual)
                .scale(2)
                .addScaled(
                        unit,
                        0,
                        readings(plant, n, probe.output(), entries, true).adjointTimes(rightModuli));

        Ball[][] response = Ball.of(readings.adjointTimes(right), radii);
        response[0][0] = response[0][0].plus(feedthrough(plant, probe, unit));
        return response;
    }

    /** The rows say (zE - A) x - B u = B1 w, u - K y = 0 and y - C x - D u = D21 w. */
    private static Dense equations(OpenLoop plant, Dense gain, int n, Complex z) {
        int m = gain.rows();
        int p = gain.columns();
        Dense equations = Dense.identity(n + m + p)
                .setBlock(0, 0, -1, plant.system().block(0, n, 0, n))
                .setBlock(0, n, -1, plant.actuators().block(0, n, 0, m))
                .setBlock(n, n + m, -1, gain)
                .setBlock(n + m, 0, -1, plant.sensors().block(0, p, 0, n))
                .setBlock(n + m, n, -1, plant.d());
        Dense mass = plant.e() == null || n == 0 ? Dense.identity(n) : plant.e();
        return equations.setBlock(0, 0, 1, equations.block(0, n, 0, n).addScaled(z.re(), z.im(), mass));
    }

    /** Returns the right-hand sides; or, for the sizes, the sums of the moduli of what was added for them. */
    private static Dense sources(OpenLoop plant, int n, double[] input, List<GainEntry> entries, boolean sizes) {
        int m = plant.d().columns();
        int p = plant.d().rows();
        Dense v = Dense.ofColumns(input.length / 2, List.of(input));
        Dense sources = new Dense(n + m + p, entries.size() + 1)
                .setBlock(0, 0, 1, product(plant.system().block(0, n, plant.states(), v.rows()), v, sizes))
                .setBlock(n + m, 0, 1, product(plant.sensors().block(0, p, plant.states(), v.rows()), v, sizes));
        for (int k = 0; k < entries.size() && !sizes; k++) {
            GainEntry entry = entries.get(k);
            sources.set(
                    n + entry.row(), k + 1, entry.factor().re(), entry.factor().im());
        }
        return sources;
    }

    /** Returns the adjoints of the rows that read the outputs; or their sizes. */
    private static Dense readings(OpenLoop plant, int n, double[] output, List<GainEntry> entries, boolean sizes) {
        int m = plant.d().columns();
        Dense u = Dense.ofColumns(output.length / 2, List.of(output));
        Dense ofState = plant.system().block(plant.states(), u.rows(), 0, n).adjoint();
        Dense ofControl =
                plant.actuators().block(plant.states(), u.rows(), 0, m).adjoint();
        Dense readings = new Dense(n + m + plant.d().rows(), entries.size() + 1)
                .setBlock(0, 0, 1, product(ofState, u, sizes))
                .setBlock(n, 0, 1, product(ofControl, u, sizes));
        for (int k = 0; k < entries.size(); k++) {
            readings.set(n + m + entries.get(k).column(), k + 1, 1, 0);
        }
        return readings;
    }

    private static Ball feedthrough(OpenLoop plant, Probe probe, double unit) {
        Dense u = Dense.ofColumns(probe.output().length / 2, List.of(probe.output()));
        Dense v = Dense.ofColumns(probe.input().length / 2, List.of(probe.input()));
        Dense d11 = plant.system().block(plant.states(), u.rows(), plant.states(), v.rows());
        Complex value = u.adjointTimes(d11.times(v)).get(0, 0);
        return new Ball(
                value.re(),
                value.im(),
                unit * u.moduli().adjointTimes(product(d11, v, true)).re(0, 0));
    }

    private static Dense product(Dense matrix, Dense vector, boolean ofModuli) {
        return ofModuli ? matrix.moduli().times(vector.moduli()) : matrix.times(vector);
    }

    private static void requireAccurate(Dense errors, Dense solutions) {
        for (int j = 0; j < solutions.columns(); j++) {
            if (!(Vectors.norm(errors.column(j)) <= MAX_RELATIVE_ERROR * Vectors.norm(solutions.column(j)))) {
                throw new NumericalException("a probe is too near a pole");
            }
        }
    }
}
