package org.maxstab.benchmarks;

import java.io.PrintStream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks of {@link Kernels}. */
final class KernelsSuite implements Suite {
    @Override
    public String name() {
        return "kernels";
    }

    @Override
    public String description() {
        return "the inner kernels under JMH, each beside the plain way to do the same";
    }

    @Override
    public void run(Settings settings, PrintStream out) {
        String pattern = Kernels.class.getSimpleName() + ".*" + settings.only();
        Table table = new Table(out, "Kernel", "Microseconds", "Error");
        try {
            Runner runner = new Runner(new OptionsBuilder()
                    .include(pattern)
                    .verbosity(VerboseMode.SILENT)
                    .build());
            for (RunResult run : runner.run()) {
                table.row(
                        run.getPrimaryResult().getLabel(),
                        run.getPrimaryResult().getScore(),
                        run.getPrimaryResult().getScoreError());
            }
        } catch (RunnerException e) {
            throw new IllegalStateException("JMH failed", e);
        }
    }
}
