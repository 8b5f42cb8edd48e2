package org.maxstab.benchmarks;

import java.io.PrintStream;

/** One benchmark. */
interface Suite {
    /** Returns the name that it is run by. */
    String name();

    /** Returns one line that says what it measures. */
    String description();

    /** Runs it, and prints its table. */
    void run(Settings settings, PrintStream out);
}
