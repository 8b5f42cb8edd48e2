package org.maxstab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.problem.Setting;
import org.maxstab.io.problem.Settings;
import org.maxstab.io.problem.Value;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads the command line. The grammar is built from the settings without annotations, which also starts faster. */
final class Arguments {
    private static final int HELP_WIDTH = 100;
    private static final int FLAG_COLUMN_WIDTH = 28;

    private Arguments() {}

    /** Returns what to run; nothing if the help or the version was asked for, and has been printed. */
    static Optional<Invocation> parse(String[] args, Console console) {
        ParseResult parsed = parsed(args);
        for (CommandLine level : parsed.asCommandLineList()) {
            if (level.isUsageHelpRequested()) {
                level.usage(console.out(), CommandLine.Help.Ansi.OFF);
                return Optional.empty();
            } else if (level.isVersionHelpRequested()) {
                console.out().println("maxstab " + version());
                return Optional.empty();
            }
        }
        ParseResult chosen = parsed.subcommand();
        if (chosen == null) {
            parsed.commandSpec().commandLine().usage(console.err(), CommandLine.Help.Ansi.OFF);
            throw new InvalidProblemException("name a command: solve, eval, verify or plugins");
        }
        Command command = Command.valueOf(chosen.commandSpec().name().toUpperCase(Locale.ROOT));
        return Optional.of(new Invocation(command, files(chosen), flags(command, chosen)));
    }

    private static ParseResult parsed(String[] args) {
        try {
            return grammar(args).parseArgs(args);
        } catch (ParameterException e) {
            List<String> near = e instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
            throw new InvalidProblemException(
                    e.getMessage() + (near.isEmpty() ? "" : "; did you mean " + String.join(" or ", near) + "?")
                            + " (see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help')",
                    e);
        }
    }

    private static List<Path> files(ParseResult chosen) {
        List<Path> files = new ArrayList<>();
        for (PositionalParamSpec positional : chosen.commandSpec().positionalParameters()) {
            for (String name : positional.originalStringValues()) {
                files.add(new Value(name, positional.paramLabel(), null).path());
            }
        }
        return files;
    }

    private static Settings flags(Command command, ParseResult chosen) {
        Map<Setting, List<Value>> flags = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            OptionSpec option = chosen.matchedOption(setting.flag());
            if (option != null && !command.accepts(setting)) {
                throw new InvalidProblemException(setting.flag() + " has no effect with " + command.id()
                        + (setting == Setting.AT && command == Command.SOLVE ? "; --start gives a first point" : ""));
            }
            if (option != null) {
                List<String> texts = setting.isSwitch()
                        ? List.of(String.valueOf(option.<Boolean>getValue()))
                        : option.originalStringValues();
                flags.put(
                        setting,
                        texts.stream().map(text -> Value.ofFlag(setting, text)).toList());
            }
        }
        return new Settings(flags);
    }

    private static CommandLine grammar(String[] args) {
        // Every value is text here, so picocli need not load its converters for dates and databases.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time|nio).*");
        CommandSpec root = spec("maxstab", "Finds the most robustly stable design of a linear system, with a proof.");
        root.usageMessage()
                .synopsisSubcommandLabel("COMMAND")
                .footer(
                        "%nExamples:",
                        "  maxstab solve plant.mat --bounds=-5:5",
                        "  maxstab solve problem.yaml --out result.mat --report report.html",
                        "  maxstab eval plant.mat --free 1,1 --free 2,2 --at=-1.4,0.5",
                        "%n'maxstab COMMAND --help' lists the options of a command.");
        for (Command command : relevant(args)) {
            CommandSpec spec = spec(command.id(), command.description());
            addArguments(spec, command);
            root.addSubcommand(command.id(), spec);
        }
        return new CommandLine(root).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    /** Each command's grammar takes time to build, so one that is named stands alone. */
    private static List<Command> relevant(String[] args) {
        for (Command command : Command.values()) {
            if (args.length > 0 && args[0].equals(command.id())) {
                return List.of(command);
            }
        }
        return List.of(Command.values());
    }

    private static CommandSpec spec(String name, String description) {
        Map<String, String> exits = new LinkedHashMap<>();
        for (Exit exit : Exit.values()) {
            exits.put(String.valueOf(exit.code()), exit.meaning());
        }
        CommandSpec spec = CommandSpec.create().name(name);
        spec.usageMessage()
                .description(description)
                .width(HELP_WIDTH)
                .longOptionsMaxWidth(FLAG_COLUMN_WIDTH)
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .parameterListHeading("%n")
                .optionListHeading("%nOptions:%n")
                .commandListHeading("%nCommands:%n")
                .exitCodeListHeading("%nExit status:%n")
                .exitCodeList(exits);
        return spec.addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build())
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Show the version.")
                        .build());
    }

    private static void addArguments(CommandSpec spec, Command command) {
        if (command == Command.VERIFY) {
            spec.addPositional(positional("CERTIFICATE", "0", "The file that 'solve --certificate' saved.")
                    .type(String.class)
                    .arity("1")
                    .build());
        }
        if (command != Command.PLUGINS) {
            String meaning = "A plant (MAT, NumPy, JSON, Matrix Market, CSV, or a folder), or a YAML problem file."
                    + " Several plants share one controller, and the worst counts.";
            spec.addPositional(positional("INPUT", command == Command.VERIFY ? "1..*" : "0..*", meaning)
                    .type(String[].class)
                    .arity("1..*")
                    .build());
        }
        for (Setting setting : Setting.values()) {
            spec.addOption(option(setting).hidden(!command.accepts(setting)).build());
        }
    }

    private static PositionalParamSpec.Builder positional(String label, String index, String description) {
        return PositionalParamSpec.builder()
                .paramLabel(label)
                .index(index)
                .required(true)
                .description(description);
    }

    private static OptionSpec.Builder option(Setting setting) {
        OptionSpec.Builder option = OptionSpec.builder(setting.flag()).description(setting.description());
        if (setting.isSwitch()) {
            return option.type(boolean.class);
        }
        return option.paramLabel(setting.label())
                .arity("1")
                .type(setting.isRepeatable() ? String[].class : String.class);
    }

    private static String version() {
        String version = Main.class.getPackage().getImplementationVersion();
        return version == null ? "(not packaged)" : version;
    }
}
