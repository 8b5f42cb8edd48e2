package org.maxstab.linalg;

import java.nio.file.Path;
import java.util.Locale;
import org.bytedeco.javacpp.Pointer;
import org.maxstab.InvalidProblemException;

/** Refuses work that cannot fit in memory, before any is taken. Amounts are in bytes. */
public final class Memory {
    private Memory() {}

    /** Returns the most that the Java heap may hold. */
    public static double heap() {
        return (double) Runtime.getRuntime().maxMemory();
    }

    /** Returns the most that may be held outside the heap: the machine's memory, or less in a container. */
    public static double machine() {
        Native.load();
        long physical = Pointer.totalPhysicalBytes();
        return Math.min(physical > 0 ? (double) physical : heap(), ControlGroups.memoryLimit(Path.of("/")));
    }

    /** Refuses work that needs more than the heap. The subject reads on with "would need". */
    public static void requireHeap(String subject, double needed) {
        if (needed > heap()) {
            throw new InvalidProblemException(subject + " would need about " + amount(needed)
                    + " of memory, and Java may use " + amount(heap())
                    + (needed < machine() ? ": allow more with -Xmx" : ""));
        }
    }

    /** Refuses work that needs more than the machine allows. */
    public static void requireMachine(String subject, double needed) {
        if (needed > machine()) {
            throw new InvalidProblemException(subject + " would need about " + amount(needed)
                    + " of memory, and this machine allows " + amount(machine()));
        }
    }

    private static String amount(double bytes) {
        return bytes < 1e9
                ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
                : String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9);
    }
}
