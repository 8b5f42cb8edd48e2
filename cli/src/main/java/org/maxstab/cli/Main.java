package org.maxstab.cli;

import java.util.Optional;
import org.maxstab.InvalidProblemException;

/** Runs one command, and turns every failure into a message and an exit status. */
public final class Main {
    private static final long MEGABYTE = 1 << 20;

    private Main() {}

    /** Runs the command that the arguments name, and exits. */
    public static void main(String[] args) {
        NativeLibrary.startLoadingFor(args);
        Console console = Console.ofProcess();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> report(failure, console));
        System.exit(run(args, console).code());
    }

    static Exit run(String[] args, Console console) {
        try {
            Optional<Invocation> invocation = Arguments.parse(args, console);
            Exit exit = invocation.isEmpty() ? Exit.RESULT : execute(invocation.get(), console);
            if (console.out().checkError()) {
                console.error("cannot write to standard output");
                return Exit.FAILURE;
            }
            return exit;
        } catch (InvalidProblemException e) {
            console.error(String.valueOf(e.getMessage()));
            return Exit.BAD_INPUT;
        } catch (RuntimeException | Error e) {
            report(e, console);
            return Exit.FAILURE;
        }
    }

    /** Says in one line what went wrong through no fault of the input. */
    static String explanation(Throwable failure) {
        if (failure instanceof InvalidProblemException || failure instanceof NativeLibrary.Unavailable) {
            return String.valueOf(failure.getMessage());
        } else if (failure instanceof OutOfMemoryError) {
            return "out of memory, with a heap of " + Runtime.getRuntime().maxMemory() / MEGABYTE
                    + " MB. Allow more with JAVA_OPTS=-Xmx<size>, use fewer --threads, or store a sparse A as sparse";
        } else if (failure instanceof ArithmeticException) {
            return "the computation failed, and nothing is claimed: " + failure.getMessage();
        }
        return "internal error: " + failure + " (JAVA_OPTS=-Dmaxstab.debug=true shows where)";
    }

    private static void report(Throwable failure, Console console) {
        console.error(explanation(failure));
        if (Boolean.getBoolean("maxstab.debug")) {
            failure.printStackTrace(console.err());
        }
    }

    private static Exit execute(Invocation invocation, Console console) {
        return switch (invocation.command()) {
            case SOLVE -> SolveCommand.run(invocation, console);
            case EVAL -> EvalCommand.run(invocation, console);
            case VERIFY -> VerifyCommand.run(invocation, console);
            case PLUGINS -> PluginsCommand.run(invocation, console);
        };
    }
}
