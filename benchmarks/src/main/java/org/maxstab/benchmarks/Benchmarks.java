package org.maxstab.benchmarks;

import java.util.List;
import org.maxstab.InvalidProblemException;

/** Runs one named suite. The exit status is 0 if it met its targets, 1 if it did not, and 2 for bad input. */
public final class Benchmarks {
    private static final List<Suite> SUITES = List.of(
            new TargetsSuite(),
            new OptimaSuite(),
            new GrowthSuite(),
            new SparseSuite(),
            new HifooSuite(),
            new KernelsSuite());

    private Benchmarks() {}

    /** Runs the suite that the first argument names, with the options that follow. */
    public static void main(String[] arguments) {
        try {
            System.exit(run(List.of(arguments)));
        } catch (InvalidProblemException e) {
            System.err.println("benchmarks: " + e.getMessage());
            System.exit(2);
        }
    }

    private static int run(List<String> arguments) {
        for (Suite suite : SUITES) {
            if (!arguments.isEmpty() && suite.name().equals(arguments.get(0))) {
                return suite.run(Settings.parse(arguments.subList(1, arguments.size())), System.out) ? 0 : 1;
            }
        }
        System.err.println("usage: benchmarks/run SUITE " + Settings.USAGE);
        SUITES.forEach(suite -> System.err.printf("  %-12s %s%n", suite.name(), suite.description()));
        return 2;
    }
}
