package org.maxstab.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where the command writes.
 *
 * @param out takes the result, and nothing else
 * @param err takes messages and progress
 * @param isTerminal whether a person watches {@code err}
 * @param isProcess whether the command owns the process, and so may handle its signals
 */
record Console(PrintStream out, PrintStream err, boolean isTerminal, boolean isProcess) {
    /** Returns the streams of the process. From now on, whatever a plugin prints goes to standard error. */
    static Console ofProcess() {
        PrintStream out = System.out;
        System.setOut(System.err);
        return new Console(out, System.err, errIsTerminal(), true);
    }

    /** Replaces the characters by which text from a file could steer a terminal or fake a line. */
    static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int k = 0; k < characters.length; k++) {
            characters[k] = Character.isISOControl(characters[k]) ? ' ' : characters[k];
        }
        return new String(characters);
    }

    void error(String message) {
        err.println("maxstab: " + printable(message));
    }

    void warning(String message) {
        error("warning: " + message);
    }

    /** Java cannot ask this about standard error, so the launcher says, or else Linux. */
    private static boolean errIsTerminal() {
        String told = System.getProperty("maxstab.terminal");
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return hasSystemConsole();
        }
    }

    /** Java 22 to 24 have a console even in a pipe, so there it says nothing. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasSystemConsole() {
        int java = Runtime.version().feature();
        return (java < 22 || java > 24) && System.console() != null;
    }
}
