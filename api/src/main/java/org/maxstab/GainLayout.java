package org.maxstab;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.maxstab.Structure.Entry;
import org.maxstab.coefficients.LoopGain;

/** A structure resolved against the size of K: K(x) = fixed entries + the sum of x_j times its entries. */
final class GainLayout {
    private static final int MAX_PARAMETERS = 10_000;

    private final int rows;
    private final int columns;
    private final Map<Entry, Double> fixed;
    private final List<Parameter> parameters = new ArrayList<>();

    /** One parameter adds x times the unit, 1 or i, to each of its entries. */
    record Parameter(String name, List<Entry> entries, Complex unit) {}

    GainLayout(Structure structure, int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        this.fixed = structure.fixed();
        fixed.keySet().forEach(this::requireInside);
        for (List<Entry> group : groups(structure)) {
            String name = String.join("=", group.stream().map(Entry::toString).toList());
            if (structure.hasComplexGains()) {
                parameters.add(new Parameter("Re " + name, group, Complex.ONE));
                parameters.add(new Parameter("Im " + name, group, new Complex(0, 1)));
            } else {
                parameters.add(new Parameter(name, group, Complex.ONE));
            }
        }
    }

    List<Parameter> parameters() {
        return parameters;
    }

    Matrix gain(double[] x) {
        Matrix.SparseBuilder gain = Matrix.sparse(rows, columns);
        fixed.forEach((entry, value) -> gain.add(entry.row(), entry.column(), value, 0));
        for (int j = 0; j < parameters.size(); j++) {
            add(gain, parameters.get(j), x[j]);
        }
        return Matrices.dense(gain.build());
    }

    /** Returns the derivative of K with respect to a parameter. */
    Matrix direction(int parameter) {
        Matrix.SparseBuilder direction = Matrix.sparse(rows, columns);
        add(direction, parameters.get(parameter), 1);
        return direction.build();
    }

    /** Returns the closed loop of an augmented plant, with each term kept as a product of columns and rows. */
    Family closedLoop(Plant plant) {
        Family family = Family.of(parameters.stream().map(Parameter::name).toList(), plant.a());
        if (plant.e().isPresent()) {
            family = family.withE(plant.e().get());
        }
        List<LoopGain.Summand> summands = summands();
        if (LoopGain.isNeeded(summands, plant.d())) {
            return family.plusAll(new LoopGain(family.parameters(), summands, plant.d())
                    .parts().stream()
                            .map(p -> term(plant, p.coefficient(), List.of(new Entry(p.row(), p.column())), p.unit()))
                            .toList());
        }
        List<Family.Term> terms = new ArrayList<>();
        for (int j = 0; j < parameters.size(); j++) {
            terms.add(term(
                    plant,
                    Coefficient.parameter(j),
                    parameters.get(j).entries(),
                    parameters.get(j).unit()));
        }
        fixed.forEach((entry, value) -> {
            if (value != 0) {
                terms.add(term(plant, Coefficient.constant(value), List.of(entry), Complex.ONE));
            }
        });
        return family.plusAll(terms);
    }

    private List<LoopGain.Summand> summands() {
        List<LoopGain.Summand> summands = new ArrayList<>();
        for (int j = 0; j < parameters.size(); j++) {
            for (Entry entry : parameters.get(j).entries()) {
                summands.add(new LoopGain.Summand(
                        entry.row(), entry.column(), j, parameters.get(j).unit()));
            }
        }
        fixed.forEach((entry, value) -> {
            if (value != 0) {
                summands.add(new LoopGain.Summand(entry.row(), entry.column(), -1, new Complex(value, 0)));
            }
        });
        return summands;
    }

    private static Family.Term term(Plant plant, Coefficient coefficient, List<Entry> entries, Complex unit) {
        Matrix left = Matrices.columns(
                plant.b(), entries.stream().mapToInt(Entry::row).toArray(), unit);
        Matrix right = Matrices.rows(
                plant.c(), entries.stream().mapToInt(Entry::column).toArray());
        return new Family.Term(coefficient, left, right);
    }

    private static void add(Matrix.SparseBuilder gain, Parameter parameter, double value) {
        for (Entry entry : parameter.entries()) {
            gain.add(
                    entry.row(),
                    entry.column(),
                    value * parameter.unit().re(),
                    value * parameter.unit().im());
        }
    }

    /** Returns the entries of each parameter, in the order of x. */
    private Set<List<Entry>> groups(Structure structure) {
        Map<Entry, List<Entry>> tieOf = new HashMap<>();
        for (List<Entry> tie : structure.ties()) {
            for (Entry entry : tie) {
                requireTunable(entry, tieOf.put(entry, tie) == null, " is tied twice");
            }
        }
        Set<Entry> named = new HashSet<>();
        for (Entry entry : structure.free()) {
            requireTunable(entry, named.add(entry), " is freed twice");
        }
        Set<List<Entry>> groups = new LinkedHashSet<>();
        for (Entry entry : named.isEmpty() ? allUnfixed() : structure.free()) {
            groups.add(tieOf.getOrDefault(entry, List.of(entry)));
        }
        groups.addAll(structure.ties());
        return groups;
    }

    private List<Entry> allUnfixed() {
        if ((long) rows * columns > MAX_PARAMETERS) {
            throw new InvalidProblemException("K is " + rows + "x" + columns + ", and the limit is " + MAX_PARAMETERS
                    + " parameters: name the entries to tune");
        }
        List<Entry> entries = new ArrayList<>();
        for (int k = 0; k < rows * columns; k++) {
            entries.add(new Entry(k / columns, k % columns));
        }
        entries.removeAll(fixed.keySet());
        return entries;
    }

    private void requireTunable(Entry entry, boolean firstMention, String repeated) {
        requireInside(entry);
        if (!firstMention || fixed.containsKey(entry)) {
            throw new InvalidProblemException(entry + (firstMention ? " is both fixed and tuned" : repeated));
        }
    }

    private void requireInside(Entry entry) {
        if (entry.row() < 0 || entry.row() >= rows || entry.column() < 0 || entry.column() >= columns) {
            throw new InvalidProblemException(entry + " does not exist: K is " + rows + "x" + columns);
        }
    }
}
