package org.maxstab.io.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.io.plant.PlantReader;
import org.maxstab.io.text.TextFiles;
import org.maxstab.io.text.TextFormats;

/** Reads the keys of a problem file. docs/problem-files.md describes them. */
final class ProblemReader {
    private static final int FORMAT = 1;
    private static final int MAX_PARAMETERS = 1000;
    private static final List<String> PLANT_KEYS =
            List.of("A", "B", "C", "D", "E", "dt", "B1", "C1", "D11", "D12", "D21", "B2", "C2", "D22");
    private static final List<String> FAMILY_KEYS = List.of("A0", "terms", "E", "B1", "C1", "D11");
    private static final List<String> SYSTEM_KEYS = List.of("plant", "plants", "terms", "families", "A");
    private static final List<String> TERM_KEYS = List.of("coefficient", "matrix", "left", "right");
    private static final List<String> PARAMETER_KEYS = List.of("name", "range", "entry", "imaginary-range");

    private final List<Path> files = new ArrayList<>();
    private final PlantReader reader;
    private final MatrixFields matrices;
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<Plant> plants = new ArrayList<>();
    private final List<Family> families = new ArrayList<>();

    private ProblemReader(PlantReader reader) {
        this.reader = reader;
        matrices = new MatrixFields(reader, files::add);
    }

    static Statement read(Path file, PlantReader reader) {
        Node root = YamlTree.parse(TextFormats.unfenced(TextFiles.read(file)), file.toString());
        return new ProblemReader(reader).statement(new Field(file, "", root.line(), root));
    }

    private Statement statement(Field root) {
        files.add(root.file());
        requireKnownFormat(root.members().get("format"));
        Map<String, Field> members = root.members(topKeys());
        requireKnownFormat(members.get("format"));
        Field declarations = members.get("parameters");
        if (declarations != null) {
            readParameters(declarations);
        }
        readSystems(root, members);
        Map<Setting, List<Value>> settings = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            Field field = members.get(setting.key());
            if (field != null) {
                settings.put(setting, SettingFields.values(setting, field));
            }
        }
        Field free = members.get(Setting.FREE.key());
        if (free != null && parameters.stream().anyMatch(parameter -> parameter.entry() != null)) {
            throw free.refusal("the parameters name their entries already; keep one of the two");
        }
        return new Statement(plants, families, parameters, new Settings(settings), files);
    }

    private static List<String> topKeys() {
        List<String> keys = new ArrayList<>(List.of("format", "parameters", "plant", "plants", "families"));
        for (Setting setting : Setting.values()) {
            keys.add(setting.key());
        }
        keys.addAll(FAMILY_KEYS);
        keys.addAll(PLANT_KEYS);
        return keys;
    }

    private static void requireKnownFormat(@Nullable Field format) {
        long version = format == null ? FORMAT : format.scalar().longInteger();
        if (format != null && version != FORMAT) {
            throw format.refusal("this file has format " + version + ", but this maxstab reads format " + FORMAT
                    + (version > FORMAT ? ": it needs a newer maxstab" : ""));
        }
    }

    private void readParameters(Field declarations) {
        if (declarations.isMapping()) {
            declarations.members().forEach((name, field) -> parameters.add(named(field.value(name), field)));
        } else {
            for (Field item : declarations.items()) {
                parameters.add(
                        item.isMapping()
                                ? named(
                                        item.required(item.members(PARAMETER_KEYS), "name")
                                                .scalar(),
                                        item)
                                : new Parameter(item.scalar(), null, null, null));
            }
        }
        if (parameters.size() > MAX_PARAMETERS) {
            throw declarations.refusal("a file may name " + MAX_PARAMETERS + " parameters");
        }
        Set<String> names = new HashSet<>();
        for (Parameter parameter : parameters) {
            if (!names.add(parameter.name().text())) {
                throw parameter
                        .name()
                        .refusal("two parameters are named '" + parameter.name().text() + "'");
            }
        }
    }

    private static Parameter named(Value name, Field declaration) {
        if (!declaration.isMapping()) {
            return new Parameter(name, null, declaration.joined(":"), null);
        }
        Map<String, Field> members = declaration.members(PARAMETER_KEYS);
        Field repeated = members.get("name");
        if (repeated != null && !repeated.scalar().text().equals(name.text())) {
            throw repeated.refusal("this parameter is named '" + name.text() + "' already");
        }
        return new Parameter(
                name,
                joined(members.get("entry"), ","),
                joined(members.get("range"), ":"),
                joined(members.get("imaginary-range"), ":"));
    }

    private static @Nullable Value joined(@Nullable Field field, String separator) {
        return field == null ? null : field.joined(separator);
    }

    private void readSystems(Field root, Map<String, Field> members) {
        List<String> given = SYSTEM_KEYS.stream().filter(members::containsKey).toList();
        if (given.size() > 1) {
            throw root.required(members, given.get(1))
                    .refusal("the file has '" + given.get(0) + "' too; keep one of the two"
                            + (given.contains("terms") && given.contains("A") ? ", or call the constant term A0" : ""));
        }
        String kind = given.isEmpty() ? "" : given.get(0);
        members.forEach((key, field) -> {
            boolean used =
                    kind.equals("A") ? PLANT_KEYS.contains(key) : kind.equals("terms") && FAMILY_KEYS.contains(key);
            if (!used && (PLANT_KEYS.contains(key) || FAMILY_KEYS.contains(key))) {
                throw field.refusal(
                        key.equals("A0") ? "it belongs beside 'terms'" : "it belongs to a plant, beside its A");
            }
        });
        switch (kind) {
            case "A" -> plants.add(inlinePlant(root, members));
            case "terms" -> families.add(family(root, members));
            case "plant", "plants" -> root.required(members, kind).someItems().forEach(item -> plants.add(plant(item)));
            case "families" ->
                root.required(members, kind)
                        .someItems()
                        .forEach(item -> families.add(family(item, item.members(FAMILY_KEYS))));
            default -> {}
        }
    }

    private Plant plant(Field field) {
        if (field.isMapping()) {
            return inlinePlant(field, field.members(PLANT_KEYS));
        }
        Value name = field.scalar();
        files.add(name.path());
        return name.blaming(() -> reader.read(name.path()));
    }

    private Plant inlinePlant(Field owner, Map<String, Field> members) {
        Map<String, Matrix> variables = new LinkedHashMap<>();
        members.forEach((key, field) -> {
            if (PLANT_KEYS.contains(key)) {
                variables.put(key, matrices.read(field));
            }
        });
        return reader.plant(variables, owner.place());
    }

    private Family family(Field owner, Map<String, Field> members) {
        for (Parameter parameter : parameters) {
            Value entry = parameter.entry();
            if (entry != null) {
                throw entry.refusal("it names an entry of a plant's gain K, but this problem is given by terms");
            }
        }
        List<String> names =
                parameters.stream().map(parameter -> parameter.name().text()).toList();
        List<Field> fields = owner.required(members, "terms").someItems();
        List<Family.Term> terms =
                fields.stream().map(field -> term(field, names)).toList();
        Family family = constantPart(members, names, terms.get(0).left().rows());
        for (int k = 0; k < terms.size(); k++) {
            family = plus(family, terms.get(k), fields.get(k));
        }
        return withChannel(family, owner, members);
    }

    private Family withChannel(Family family, Field owner, Map<String, Field> members) {
        if (Stream.of("B1", "C1", "D11").noneMatch(members::containsKey)) {
            return family;
        }
        Matrix b1 = matrices.read(owner.required(members, "B1"));
        Matrix c1 = matrices.read(owner.required(members, "C1"));
        Field feedthrough = members.get("D11");
        Matrix given = feedthrough == null ? Matrix.zero(0, 0) : matrices.read(feedthrough);
        // As for a plant, 0 and [] stand for zeros of the right shape.
        boolean isZero = given.nonzeros() == 0 && given.rows() <= 1 && given.columns() <= 1;
        Matrix d11 = isZero ? Matrix.zero(c1.rows(), b1.columns()) : given;
        return owner.value("").blaming(() -> family.withPerformance(new Family.Channel(b1, c1, d11)));
    }

    private Family constantPart(Map<String, Field> members, List<String> names, int size) {
        Field base = members.get("A0");
        Family family = base == null
                ? Family.of(names, Matrix.zero(size, size))
                : base.value("").blaming(() -> Family.of(names, matrices.read(base)));
        Field mass = members.get("E");
        return mass == null ? family : mass.value("").blaming(() -> family.withE(matrices.read(mass)));
    }

    private static Family plus(Family family, Family.Term term, Field field) {
        Matrix right = term.right();
        return field.value("")
                .blaming(() -> right == null
                        ? family.plus(term.coefficient(), term.left())
                        : family.plus(term.coefficient(), term.left(), right));
    }

    private Family.Term term(Field field, List<String> names) {
        Map<String, Field> members = field.members(TERM_KEYS);
        Value formula = field.required(members, "coefficient").scalar();
        // A whole name is that parameter, even if a formula could not spell it.
        int index = names.indexOf(formula.text());
        Coefficient coefficient = index >= 0
                ? Coefficient.parameter(index)
                : formula.blaming(() -> Coefficient.parse(formula.text(), names));
        if (!members.containsKey("left") && !members.containsKey("right")) {
            return new Family.Term(coefficient, matrices.read(field.required(members, "matrix")), null);
        }
        if (members.containsKey("matrix")) {
            throw field.refusal("a term has either 'matrix', or 'left' and 'right'");
        }
        return new Family.Term(
                coefficient,
                matrices.read(field.required(members, "left")),
                matrices.read(field.required(members, "right")));
    }
}
