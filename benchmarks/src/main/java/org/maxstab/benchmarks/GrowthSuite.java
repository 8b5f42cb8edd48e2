package org.maxstab.benchmarks;

import java.io.PrintStream;
import java.nio.file.Path;

/** Shows how the cost of a dense solve grows with the size, the number of gains and the rank of the terms. */
final class GrowthSuite implements Suite {
    private static final double SECONDS = 60;

    @Override
    public String name() {
        return "growth";
    }

    @Override
    public String description() {
        return "dense solves by size, number of gains and rank, in Schur decompositions";
    }

    @Override
    public void run(Settings settings, PrintStream out) {
        Table table = new Table(out, "Terms", "n", "Status", "s", "Schur forms", "Subspace", "Peak GB");
        for (int[] shape : new int[][] {
            {400, 1}, {800, 1}, {1200, 1}, {1600, 1}, {2000, 1}, {400, 2}, {400, 3}, {400, 4}, {400, 0}, {1200, 0}
        }) {
            int n = shape[0];
            int gains = shape[1];
            String terms = gains == 0 ? "full rank" : gains + (gains == 1 ? " gain" : " gains");
            settings.runRow(terms + " " + n, out, () -> {
                Path plant = Peers.randomPlant(n, 1, Math.max(1, gains));
                Measurement solve = Measurement.maxstab(
                        "solve",
                        gains == 0 ? Peers.fullRankProblem(n) : plant,
                        "--bounds=-3:3",
                        "--rtol=" + (gains > 2 ? 1e-3 : 1e-6),
                        "--time-limit=" + settings.options(SECONDS).timeLimit().toSeconds());
                double schur = Peers.run(1, "schur", plant).seconds();
                table.row(
                        terms,
                        n,
                        solve.status(),
                        solve.seconds(),
                        solve.seconds() / schur,
                        (int) solve.number("subspaceDimension"),
                        solve.peakBytes() / 1e9);
            });
        }
    }
}
