package org.maxstab.io.problem;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Structure;
import org.maxstab.io.plant.PlantReader;

/** What the inputs say: plants or families, perhaps with named parameters and settings. */
public final class Statement {
    private static final List<Setting> GAIN_SETTINGS =
            List.of(Setting.FREE, Setting.FIX, Setting.TIE, Setting.COMPLEX, Setting.ORDER);

    private final List<Plant> plants;
    private final List<Family> families;
    private final List<Parameter> parameters;
    private final Settings settings;
    private final List<Path> files;

    Statement(
            List<Plant> plants,
            List<Family> families,
            List<Parameter> parameters,
            Settings settings,
            List<Path> files) {
        this.plants = List.copyOf(plants);
        this.families = List.copyOf(families);
        this.parameters = List.copyOf(parameters);
        this.settings = settings;
        this.files = List.copyOf(files);
    }

    /** Reads plants, and at most one problem file, whose plants they join in the order given. */
    public static Statement read(List<Path> inputs, Consumer<String> notes) {
        Statement stated = new Statement(List.of(), List.of(), List.of(), new Settings(Map.of()), List.of());
        List<Plant> plants = new ArrayList<>();
        for (Path input : inputs) {
            if (!PlantReader.isProblemFile(input)) {
                plants.add(new PlantReader(notes).read(input));
            } else if (stated.files.isEmpty()) {
                stated = readProblemFile(input, notes);
                plants.addAll(stated.plants);
            } else {
                throw new InvalidProblemException(stated.files.get(0) + " and " + input
                        + " are both problem files: give one, and list the plants in it or beside it");
            }
        }
        if (!stated.families.isEmpty() && !plants.isEmpty()) {
            throw new InvalidProblemException(
                    stated.files.get(0) + " gives terms, not a plant, so it cannot share a controller with a plant");
        }
        List<Path> files = new ArrayList<>(stated.files);
        files.addAll(inputs);
        return new Statement(plants, stated.families, stated.parameters, stated.settings, files);
    }

    /** Reads a problem file, and the files that it names. */
    public static Statement readProblemFile(Path file, Consumer<String> notes) {
        return ProblemReader.read(file, new PlantReader(notes));
    }

    /** Returns the settings of the problem file; none without one. */
    public Settings settings() {
        return settings;
    }

    /** Returns the plants; none if the inputs give terms. */
    public List<Plant> plants() {
        return plants;
    }

    /** Returns whether a problem file names the parameters. */
    public boolean namesParameters() {
        return !parameters.isEmpty();
    }

    /** Returns every file and folder that was read. */
    public List<Path> files() {
        return files;
    }

    /** Returns the problem under these settings, which take the place of the file's own. */
    public Problem problem(Settings chosen) {
        if (plants.isEmpty() && families.isEmpty()) {
            throw new InvalidProblemException(files.get(0) + ": there is no 'plant', and there are no 'terms'");
        }
        Problem problem = plants.isEmpty() ? ofFamilies(chosen) : Problem.ofPlants(plants, structure(chosen));
        problem = new ParameterLayout(problem, parameters, chosen).namedAndBounded();
        return withEpsilon(withRegion(withObjective(problem, chosen), chosen), chosen);
    }

    private Problem ofFamilies(Settings chosen) {
        for (Setting setting : GAIN_SETTINGS) {
            Optional<Value> value = chosen.get(setting);
            if (value.isPresent()) {
                throw value.get().refusal("it describes the gain K of a plant, but this problem is given by terms");
            }
        }
        return Problem.ofFamilies(families);
    }

    private Structure structure(Settings chosen) {
        Structure structure = chosen.structure();
        if (structure.free().isEmpty()) {
            for (Parameter parameter : parameters) {
                if (parameter.entry() != null) {
                    Structure.Entry entry = requireNonNull(parameter.entry()).entry();
                    if (!structure.fixed().containsKey(entry)) {
                        structure = structure.withFree(entry.row(), entry.column());
                    }
                }
            }
        }
        requireStatesUsed(structure, chosen);
        return structure;
    }

    /** Where only entries of the static part are named, a controller's states would just add poles at 0. */
    private void requireStatesUsed(Structure structure, Settings chosen) {
        List<Structure.Entry> named = new ArrayList<>(structure.free());
        named.addAll(structure.fixed().keySet());
        structure.ties().forEach(named::addAll);
        int rows = plants.get(0).b().columns();
        int columns = plants.get(0).c().rows();
        if (structure.order() > 0
                && !structure.free().isEmpty()
                && named.stream().allMatch(entry -> entry.row() < rows && entry.column() < columns)) {
            throw chosen.get(Setting.ORDER)
                    .orElseThrow()
                    .refusal("the controller's states are unused: of K = [d c; b a], only entries of the " + rows + "x"
                            + columns + " block d are named");
        }
    }

    private static Problem withObjective(Problem problem, Settings chosen) {
        return chosen.get(Setting.OBJECTIVE)
                .map(id -> problem.withObjective(id.text()))
                .orElse(problem);
    }

    private static Problem withRegion(Problem problem, Settings chosen) {
        if (chosen.isOn(Setting.DISCRETE)) {
            return problem.withRegion(Region.UNIT_DISC);
        }
        Optional<Value> off = chosen.get(Setting.DISCRETE);
        if (off.isPresent() && problem.region() == Region.UNIT_DISC) {
            throw off.get().refusal("it is false, but the plant has a sampling time dt");
        }
        return problem;
    }

    private static Problem withEpsilon(Problem problem, Settings chosen) {
        return chosen.get(Setting.EPSILON)
                .map(epsilon -> epsilon.blaming(() -> problem.withEpsilon(epsilon.number())))
                .orElse(problem);
    }
}
