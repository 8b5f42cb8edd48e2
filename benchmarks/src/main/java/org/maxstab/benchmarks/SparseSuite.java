package org.maxstab.benchmarks;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Solves sparse plants, beside one complex factorization of the same matrix by SciPy's splu. */
final class SparseSuite implements Suite {
    private static final String SPLU = """
            import json, sys, time, scipy.io, scipy.sparse as sp, scipy.sparse.linalg as sl
            name = sys.argv[1]
            a = sp.csc_matrix(scipy.io.loadmat(name)["A"] if name.endswith(".mat") else scipy.io.mmread(name))
            shifted = sp.csc_matrix(a - 1j * sp.identity(a.shape[0]))
            times = []
            for _ in range(3):
                start = time.perf_counter()
                lu = sl.splu(shifted)
                times.append(time.perf_counter() - start)
            print(json.dumps({"seconds": min(times), "bytes": 16 * (lu.L.nnz + lu.U.nnz)}))
            """;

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
            if (settings.includes("example " + n)) {
                Path folder = example(n);
                Measurement solve = Measurement.maxstab("solve", folder.resolve("problem.yaml"), "--rtol=1e-4");
                row(table, "Example, n = " + n, solve, folder.resolve("A.mtx"));
            }
        }
        for (String name : List.of("HF2D9", "HF2D_CD1", "HF2D_IS3")) {
            if (settings.includes(name) && Peers.arePresent()) {
                Path plant = SharedData.path("plants/" + name + ".mat");
                Measurement solve = Measurement.maxstab(
                        "solve", plant, "--free=1,1", "--free=2,2", "--bounds=-10:10", "--rtol=1e-4");
                row(table, "`" + name + "`", solve, plant);
            }
        }
    }

    private static void row(Table table, String label, Measurement solve, Path matrix) {
        Measurement splu =
                Measurement.of(List.of(Peers.PYTHON, "-c", SPLU, matrix), Map.of("OPENBLAS_NUM_THREADS", "1"));
        table.row(
                label,
                solve.status(),
                solve.seconds(),
                solve.peakBytes() / 1e9,
                splu.seconds(),
                splu.number("bytes") / 1e9,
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
