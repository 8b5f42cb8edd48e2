package org.maxstab.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.maxstab.Plugins;
import org.maxstab.spi.Objective;

/** Runs a few typical commands in one JVM, so that a launcher can record the classes that they load. */
final class Warmup {
    private Warmup() {}

    /** Takes problem files and plants, and prints nothing. */
    public static void main(String[] inputs) {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        Console console = new Console(nowhere, nowhere, Console.ofProcess().isTerminal(), true);
        for (String input : inputs) {
            NativeLibrary.startLoadingFor(new String[] {"eval", input});
            Main.run(new String[] {"eval", input}, console);
            Main.run(new String[] {"solve", input, "--time-limit=0.5"}, console);
            for (Objective objective : Plugins.discover().all(Objective.class)) {
                String epsilon = objective.ignoredSettings().contains("epsilon") ? "--seed=1" : "--epsilon=0.1";
                Main.run(
                        new String[] {
                            "solve", input, "--json", "--time-limit=0.3", "--objective=" + objective.id(), epsilon
                        },
                        console);
            }
        }
        Main.run(new String[] {"plugins"}, console);
    }
}
