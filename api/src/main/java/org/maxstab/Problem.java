package org.maxstab;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.copies.Draft;

/**
 * What to optimize: plants under one controller, or matrix families of the same parameters; the objective; and the
 * range of the parameters. Of several plants or families the worst counts.
 */
public final class Problem {
    private final Fields fields;

    private static final class Fields extends Draft<Fields> {
        List<Plant> plants = List.of();
        List<Plant> augmented = List.of();
        List<Family> families = List.of();
        List<String> names = List.of();
        Structure structure = Structure.staticGain();

        @Nullable
        GainLayout layout;

        @Nullable
        Box box;

        Region region = Region.LEFT_HALF_PLANE;
        Goal goal = Goal.defaults();
    }

    private Problem(Fields fields) {
        this.fields = fields;
    }

    /** Returns the problem of tuning every entry of a static gain for the distance to instability, without bounds. */
    public static Problem of(Plant plant) {
        return ofPlants(List.of(plant), Structure.staticGain());
    }

    /** Returns the problem of tuning a controller of this structure for the distance to instability. */
    public static Problem of(Plant plant, Structure structure) {
        return ofPlants(List.of(plant), structure);
    }

    /** Returns the problem of maximizing a family's distance to instability, without bounds. */
    public static Problem of(Family family) {
        return ofFamilies(List.of(family));
    }

    /** Returns the problem of tuning one controller for several plants. */
    public static Problem ofPlants(List<Plant> plants, Structure structure) {
        Plant first = first(plants, "plant");
        for (int k = 1; k < plants.size(); k++) {
            Plant other = plants.get(k);
            if (!other.d().shape().equals(first.d().shape())) {
                throw new InvalidProblemException("plant " + (k + 1) + " needs a " + gainShape(other)
                        + " gain but plant 1 needs a " + gainShape(first) + " gain, so they cannot share one");
            }
            if ((other.samplingTime() == 0) != (first.samplingTime() == 0)) {
                throw new InvalidProblemException(
                        "of plants 1 and " + (k + 1) + ", one is in continuous time and one in discrete time");
            }
        }
        int order = structure.order();
        GainLayout layout =
                new GainLayout(structure, first.b().columns() + order, first.c().rows() + order);
        Fields fields = new Fields();
        fields.plants = List.copyOf(plants);
        fields.augmented = plants.stream().map(plant -> plant.augmented(order)).toList();
        fields.families = fields.augmented.stream().map(layout::closedLoop).toList();
        fields.structure = structure;
        fields.layout = layout;
        fields.region = first.samplingTime() == 0 ? Region.LEFT_HALF_PLANE : Region.UNIT_DISC;
        return new Problem(fields);
    }

    /** Returns the problem of several families of the same parameters. */
    public static Problem ofFamilies(List<Family> families) {
        List<String> names = first(families, "family").parameters();
        for (Family other : families) {
            if (!other.parameters().equals(names)) {
                throw new InvalidProblemException(
                        "the families have different parameters: " + names + " and " + other.parameters());
            }
        }
        Fields fields = new Fields();
        fields.families = List.copyOf(families);
        return new Problem(fields);
    }

    /** Returns this problem with the same range for every parameter. */
    public Problem withBounds(double lower, double upper) {
        return withBounds(Box.cube(dimension(), lower, upper));
    }

    /** Returns this problem with a range for each parameter. */
    public Problem withBounds(Box box) {
        if (box.dimension() != dimension()) {
            throw new InvalidProblemException(
                    "there are " + box.dimension() + " ranges for " + dimension() + " parameters");
        }
        for (Family family : families()) {
            family.terms().forEach(term -> term.coefficient().requireDefinedOn(box));
        }
        return with(copy -> copy.box = box);
    }

    /** Returns this problem with other names for its parameters, which results and reports then use. */
    public Problem withParameterNames(List<String> names) {
        if (names.size() != dimension() || names.stream().distinct().count() != dimension()) {
            throw new InvalidProblemException(dimension() + " different names are needed, but these are " + names);
        }
        return with(copy -> copy.names = List.copyOf(names));
    }

    /** Returns this problem with another objective, named by its provider's id, such as {@code hinf}. */
    public Problem withObjective(String id) {
        return withGoal(goal().withObjective(id));
    }

    /** Returns this problem with another goal. */
    public Problem withGoal(Goal goal) {
        return with(copy -> copy.goal = goal);
    }

    /** Returns the same plants and goal under another controller. Its parameters have no ranges and no names yet. */
    public Problem withStructure(Structure structure) {
        return ofPlants(plants(), structure).withGoal(goal()).withRegion(region());
    }

    /** Returns this problem with the size of the perturbations that define a pseudospectrum. */
    public Problem withEpsilon(double epsilon) {
        return withGoal(goal().withEpsilon(epsilon));
    }

    /** Returns this problem with another meaning of "stable". The default follows the plants' sampling time. */
    public Problem withRegion(Region region) {
        return with(copy -> copy.region = region);
    }

    /** Returns the number of parameters. */
    public int dimension() {
        return parameters().size();
    }

    /** Returns the names of the parameters, in the order of x. */
    public List<String> parameters() {
        return fields.names.isEmpty() ? families().get(0).parameters() : fields.names;
    }

    /** Returns the closed loop of each plant, or the families as given. */
    public List<Family> families() {
        return fields.families;
    }

    /** Returns the plants as given; none for a problem of families. */
    public List<Plant> plants() {
        return fields.plants;
    }

    /**
     * Returns the plants extended by the controller's states, so that {@link #gain} closes each as a static gain.
     *
     * @deprecated this shows how the loop is closed inside; use {@link #plants} and {@link #families}
     */
    @Deprecated(since = "1.1.0")
    public List<Plant> augmentedPlants() {
        return fields.augmented;
    }

    /** Returns the structure of the controller. */
    public Structure structure() {
        return fields.structure;
    }

    /** Returns the whole gain K at x; nothing for a problem of families. */
    public Optional<Matrix> gain(double[] x) {
        requirePoint(x);
        return Optional.ofNullable(fields.layout).map(layout -> layout.gain(x));
    }

    /**
     * Returns the constant derivative of K with respect to each parameter; none for a problem of families.
     *
     * @deprecated {@link #gain} is affine, so its differences give these
     */
    @Deprecated(since = "1.1.0")
    public List<Matrix> gainDirections() {
        GainLayout layout = fields.layout;
        return layout == null
                ? List.of()
                : IntStream.range(0, dimension()).mapToObj(layout::direction).toList();
    }

    /** Returns the range of the parameters, if they have one. */
    public Optional<Box> box() {
        return Optional.ofNullable(fields.box);
    }

    /** Returns where stable eigenvalues lie. */
    public Region region() {
        return fields.region;
    }

    /** Returns the id of the objective. */
    public String objective() {
        return goal().objective();
    }

    /** Returns what makes a design good. */
    public Goal goal() {
        return fields.goal;
    }

    /** Returns the size of the perturbations that define a pseudospectrum, if one was given. */
    public OptionalDouble epsilon() {
        return goal().epsilon();
    }

    void requirePoint(double[] x) {
        if (x.length != dimension()) {
            throw new InvalidProblemException(
                    "the point has " + x.length + " values, but there are " + dimension() + " parameters");
        }
        for (int j = 0; j < x.length; j++) {
            if (!Double.isFinite(x[j])) {
                throw new InvalidProblemException(parameters().get(j) + " is " + x[j] + "; it must be finite");
            }
        }
    }

    private Problem with(Consumer<Fields> change) {
        return new Problem(fields.with(change));
    }

    private static <T> T first(List<T> list, String kind) {
        if (list.isEmpty()) {
            throw new InvalidProblemException("a problem needs at least one " + kind);
        }
        return list.get(0);
    }

    private static String gainShape(Plant plant) {
        return plant.b().columns() + "x" + plant.c().rows();
    }
}
