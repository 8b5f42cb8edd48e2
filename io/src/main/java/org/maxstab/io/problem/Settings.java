package org.maxstab.io.problem;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.maxstab.Options;
import org.maxstab.Structure;
import org.maxstab.Structure.Entry;

/** The options that a user gave, as text, and what they mean. Immutable. */
public final class Settings {
    private final Map<Setting, List<Value>> values = new EnumMap<>(Setting.class);

    /** Holds these values, in the order given for each setting. */
    public Settings(Map<Setting, List<Value>> given) {
        given.forEach((setting, list) -> {
            if (!list.isEmpty()) {
                values.put(setting, List.copyOf(list));
            }
        });
    }

    /** Returns these settings, with each that the others hold replaced as a whole. */
    public Settings overriddenBy(Settings others) {
        Settings merged = new Settings(values);
        merged.values.putAll(others.values);
        return merged;
    }

    /** Returns only some of these settings. */
    public Settings keeping(Predicate<Setting> wanted) {
        Settings kept = new Settings(values);
        kept.values.keySet().retainAll(values.keySet().stream().filter(wanted).toList());
        return kept;
    }

    /** Returns the values of a setting; none if it was not given. */
    public List<Value> all(Setting setting) {
        return values.getOrDefault(setting, List.of());
    }

    /** Returns the last value of a setting. */
    public Optional<Value> get(Setting setting) {
        List<Value> all = all(setting);
        return all.isEmpty() ? Optional.empty() : Optional.of(all.get(all.size() - 1));
    }

    /** Returns whether a switch is on. */
    public boolean isOn(Setting setting) {
        return get(setting).map(Value::truth).orElse(false);
    }

    /** Returns how to solve. */
    public Options options() {
        Options options = Options.defaults();
        for (Setting setting : values.keySet()) {
            Options before = options;
            Value value = get(setting).orElseThrow();
            options = value.blaming(() -> applied(before, setting, value));
        }
        return options;
    }

    /** Returns the controller that is sought. */
    Structure structure() {
        Structure structure = Structure.staticGain();
        for (Setting setting : values.keySet()) {
            for (Value value : all(setting)) {
                Structure before = structure;
                structure = value.blaming(() -> applied(before, setting, value));
            }
        }
        return structure;
    }

    private static Options applied(Options options, Setting setting, Value value) {
        return switch (setting) {
            case MAXIMIZER -> options.withMaximizer(value.text());
            case INNER -> options.withInner(value.text());
            case EXPANSION -> options.withExpansion(value.text());
            case PRESET -> options.withPreset(preset(value));
            case GAMMA -> options.withGamma(value.number());
            case START -> options.withStart(value.numbers());
            case RTOL -> options.withRelativeTolerance(value.number());
            case ATOL -> options.withAbsoluteTolerance(value.number());
            // The cast saturates, at 292 years.
            case TIME_LIMIT -> options.withTimeLimit(Duration.ofNanos((long) Math.floor(value.number() * 1e9)));
            case THREADS -> options.withThreads(value.integer());
            case SEED -> options.withSeed(value.longInteger());
            case CERTIFICATE -> options.withCertificate(true);
            default -> options;
        };
    }

    private static Structure applied(Structure structure, Setting setting, Value value) {
        return switch (setting) {
            case FREE -> structure.withFree(value.entry().row(), value.entry().column());
            case FIX -> fixed(structure, value);
            case TIE ->
                structure.withTied(value.split(":").stream().map(Value::entry).toList());
            case COMPLEX -> value.truth() ? structure.withComplexGains() : structure;
            case ORDER -> structure.withOrder(value.integer());
            default -> structure;
        };
    }

    private static Structure fixed(Structure structure, Value value) {
        List<Value> sides = value.split("=");
        if (sides.size() != 2) {
            throw value.expected(Setting.FIX.label());
        }
        Entry entry = sides.get(0).entry();
        return structure.withFixed(entry.row(), entry.column(), sides.get(1).number());
    }

    private static Options.Preset preset(Value value) {
        return switch (value.text()) {
            case "paper" -> Options.Preset.PAPER;
            case "fast" -> Options.Preset.FAST;
            default -> throw value.refusal("unknown preset '" + value.text() + "'; known: fast, paper");
        };
    }
}
