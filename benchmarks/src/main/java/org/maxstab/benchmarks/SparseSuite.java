package org.maxstab.benchmarks;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Solves sparse plants, beside one complex factorization of the same matrix by SciPy's splu. */
final class SparseSuite implements Suite {
    @Override
    public String name() {
        return "sparse";
    }

    @Override
    public String description() {
        return "the convection-diffusion example up to 100,000 states, and three heat-flow plants";
    }

    @Override
    public void run(Settings settings, PrintStream out) {
        Table table =
                new Table(out, "Plant", "Status", "s", "Peak GB", "`splu`, s", "Its factors, GB", "Factorizations");
        for (int n : new int[] {10_000, 100_000}) {
            settings.runRow("example " + n, out, () -> {
                Path folder = example(n);
                Measurement solve = Measurement.maxstab("solve", folder.resolve("problem.yaml"), "--rtol=1e-4");
                row(table, "Convection-diffusion, n = " + n, solve, folder.resolve("A.mtx"));
            });
        }
        for (String name : List.of("HF2D9", "HF2D_CD1", "HF2D_IS3")) {
            settings.runRow(name, out, () -> {
                Path plant = SharedData.path("plants/" + name + ".mat");
                Measurement solve = Measurement.maxstab(
                        "solve", plant, "--free=1,1", "--free=2,2", "--bounds=-10:10", "--rtol=1e-4");
                row(table, "`" + name + "`", solve, plant);
            });
        }
    }

    private static void row(Table table, String label, Measurement solve, Path matrix) {
        Measurement splu = Peers.run(1, "splu", matrix);
        table.row(
                label,
                solve.status(),
                solve.seconds(),
                solve.peakBytes() / 1e9,
                splu.seconds(),
                splu.number("value") / 1e9,
                solve.seconds() / splu.seconds());
    }

    private static Path example(int n) {
        Path folder = Peers.workspace().resolve("convection-" + n);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String source =
                Measurement.root().resolve("examples/ConvectionDiffusion.java").toString();
        try {
            Process generator = new ProcessBuilder(java, source, String.valueOf(n), folder.toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (generator.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("the example could not be written");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return folder;
    }
}
