package org.maxstab.benchmarks;

import java.io.UncheckedIOException;
import java.util.List;
import org.maxstab.InvalidProblemException;

/** Runs one named suite. Bad input, or a peer that fails, gives the exit status 2. */
public final class Benchmarks {
    private static final List<Suite> SUITES = List.of(
            new HeadlineSuite(),
            new RealSuite(),
            new OptimaSuite(),
            new GrowthSuite(),
            new SparseSuite(),
            new NormSuite(),
            new HifooSuite(),
            new KernelsSuite());

    private Benchmarks() {}

    /** Runs the suite that the first argument names, with the options that follow. */
    public static void main(String[] arguments) {
        try {
            System.exit(run(List.of(arguments)));
        } catch (UnavailableException e) {
            System.out.println("Skipped " + arguments[0] + ": " + e.getMessage());
        } catch (InvalidProblemException | UncheckedIOException e) {
            System.err.println("benchmarks: " + e.getMessage());
            System.exit(2);
        }
    }

    private static int run(List<String> arguments) {
        String name = arguments.isEmpty() ? "" : arguments.get(0);
        for (Suite suite : SUITES) {
            if (suite.name().equals(name.equals("targets") ? "headline" : name)) {
                suite.run(Settings.parse(arguments.subList(1, arguments.size())), System.out);
                return 0;
            }
        }
        System.err.println("usage: benchmarks/run SUITE " + Settings.USAGE);
        SUITES.forEach(suite -> System.err.printf("  %-12s %s%n", suite.name(), suite.description()));
        return 2;
    }
}
