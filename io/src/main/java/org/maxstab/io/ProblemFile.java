package org.maxstab.io;

import java.nio.file.Path;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.io.problem.Statement;

/**
 * The problem and the options that a YAML problem file states. Keys that only the command acts on, such as {@code out}
 * and {@code plugin-path}, have no effect here.
 *
 * <pre>{@code
 * ProblemFile file = ProblemFile.read(Path.of("damper.yaml"));
 * Result result = MaxStab.solve(file.problem(), file.options());
 * }</pre>
 */
public final class ProblemFile {
    private final Problem problem;
    private final Options options;

    private ProblemFile(Problem problem, Options options) {
        this.problem = problem;
        this.options = options;
    }

    /**
     * Reads a problem file, and the plants and matrices that it names.
     *
     * @throws org.maxstab.InvalidProblemException naming the file, the line and the cause, if it cannot be used
     */
    public static ProblemFile read(Path file) {
        Statement statement = Statement.readProblemFile(file, PlantFiles::warn);
        return new ProblemFile(
                statement.problem(statement.settings()), statement.settings().options());
    }

    /** Returns what to optimize. */
    public Problem problem() {
        return problem;
    }

    /** Returns how to solve. */
    public Options options() {
        return options;
    }
}
