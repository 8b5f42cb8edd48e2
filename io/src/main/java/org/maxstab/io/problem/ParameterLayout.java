package org.maxstab.io.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Problem;
import org.maxstab.Structure.Entry;

/** Gives each component of x the name and the range that the problem file and the settings have for it. */
final class ParameterLayout {
    private final Problem problem;
    private final List<Value> bounds;
    private final boolean complex;
    /** The declaration of each component of x, or null. The two parts of a complex gain share one. */
    private final List<@Nullable Parameter> declared;

    ParameterLayout(Problem problem, List<Parameter> parameters, Settings settings) {
        this.problem = problem;
        this.bounds = settings.all(Setting.BOUNDS);
        this.complex = problem.structure().hasComplexGains();
        this.declared = new ArrayList<>(Collections.nCopies(problem.dimension(), null));
        if (parameters.stream().anyMatch(parameter -> parameter.entry() != null)) {
            matchByEntry(parameters);
        } else if (!parameters.isEmpty()) {
            matchInOrder(parameters);
        }
    }

    Problem namedAndBounded() {
        List<String> names = new ArrayList<>(problem.parameters());
        List<@Nullable Value> ranges = new ArrayList<>();
        for (int j = 0; j < names.size(); j++) {
            Parameter parameter = declared.get(j);
            if (parameter != null) {
                names.set(j, partName(j) + parameter.name().text());
            }
            ranges.add(range(j));
        }
        Problem named = names.equals(problem.parameters()) ? problem : problem.withParameterNames(names);
        return bounds.isEmpty() && ranges.stream().allMatch(range -> range == null) ? named : bounded(named, ranges);
    }

    private void matchByEntry(List<Parameter> parameters) {

        for (Parameter parameter : parameters) {
            Value place = parameter.entry();
            if (place == null) {
                throw parameter.name().refusal("it has no 'entry'; give one for every parameter, or for none");
            }
            Entry entry = place.entry();
            for (int j = 0; j < declared.size(); j++) {
                if (declared.get(j) == null && moves(j, entry)) {
                    declared.set(j, parameter);
                }
            }
        }
    }

    private boolean moves(int parameter, Entry entry) {
        double[] x = new double[problem.dimension()];
        Optional<Matrix> before = problem.gain(x);
        x[parameter] = 1;
        return before.filter(gain -> entry.row() < gain.rows()
                        && entry.column() < gain.columns()
                        && gain.get(entry.row(), entry.column())
                                        .minus(problem.gain(x).orElseThrow().get(entry.row(), entry.column()))
                                        .abs()
                                > 0)
                .isPresent();
    }

    private void matchInOrder(List<Parameter> parameters) {
        int parts = complex ? 2 : 1;
        if (parameters.size() * parts != declared.size()) {
            throw parameters
                    .get(0)
                    .name()
                    .refusal("the file names " + parameters.size() + " parameters, but " + declared.size() / parts
                            + " entries of K are tuned; give each parameter its 'entry: [ROW, COL]'");
        }
        for (int j = 0; j < declared.size(); j++) {
            declared.set(j, parameters.get(j / parts));
        }
    }

    private String partName(int j) {
        if (!complex) {
            return "";
        }
        return j % 2 == 0 ? "Re " : "Im ";
    }

    /** A flag comes first, then the parameter's own range, then the file's bounds. */
    private @Nullable Value range(int j) {
        Parameter parameter = declared.get(j);
        if (parameter != null && (bounds.isEmpty() || !bounds.get(0).isFlag())) {
            Value imaginary = parameter.imaginaryRange();
            if (imaginary != null && !complex) {
                throw imaginary.refusal("it needs 'complex: true'");
            }
            Value own = imaginary != null && j % 2 == 1 ? imaginary : parameter.range();
            if (own != null) {
                return own;
            }
        }
        if (bounds.size() > 1 && bounds.size() != declared.size()) {
            throw bounds.get(0)
                    .refusal("there are " + bounds.size() + " ranges for " + declared.size()
                            + " parameters; give one for all, or one each");
        }
        return bounds.isEmpty() ? null : bounds.get(bounds.size() == 1 ? 0 : j);
    }

    private static Problem bounded(Problem problem, List<@Nullable Value> ranges) {
        double[] lower = new double[ranges.size()];
        double[] upper = new double[ranges.size()];
        for (int j = 0; j < lower.length; j++) {
            Value given = ranges.get(j);
            if (given == null) {
                throw new InvalidProblemException(problem.parameters().get(j)
                        + " has no range, but other parameters have one; give it one, or give --bounds");
            }
            Value.Range range = given.range();
            lower[j] = range.lower();
            upper[j] = range.upper();
        }
        return problem.withBounds(Box.of(lower, upper));
    }
}
