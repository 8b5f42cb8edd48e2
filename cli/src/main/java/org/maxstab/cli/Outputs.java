package org.maxstab.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.maxstab.io.problem.Setting;
import org.maxstab.io.problem.Value;
import org.maxstab.io.result.OutputFile;
import org.maxstab.io.result.ResultFields;
import org.maxstab.io.result.ResultFormat;

/** The files that a command will save. They are checked before the work, and one that fails does not stop the rest. */
final class Outputs {
    private static final List<Setting> KINDS = List.of(Setting.OUT, Setting.TRACE, Setting.CERTIFICATE, Setting.REPORT);

    private final Map<Setting, OutputFile> files = new EnumMap<>(Setting.class);
    private final Console console;
    private boolean failed;

    Outputs(Request request, Console console) {
        this.console = console;
        for (Setting kind : KINDS) {
            Optional<Value> name = request.settings().get(kind);
            if (name.isPresent()) {
                files.put(kind, checked(kind, name.get(), request.filesRead()));
            }
        }
    }

    void saveResult(ResultFields result) {
        OutputFile file = files.get(Setting.OUT);
        if (file != null) {
            save(Setting.OUT, out -> ResultFormat.of(file.name()).write(result, out));
        }
    }

    void saveText(Setting kind, Supplier<String> text) {
        save(kind, out -> out.write(text.get().getBytes(StandardCharsets.UTF_8)));
    }

    void save(Setting kind, OutputFile.Content content) {
        OutputFile file = files.get(kind);
        if (file == null) {
            return;
        }
        try {
            file.write(content);
        } catch (IOException e) {
            fail(file, OutputFile.reason(e));
        } catch (UncheckedIOException e) {
            fail(file, OutputFile.reason(new IOException(e.getMessage(), e)));
        } catch (RuntimeException | OutOfMemoryError e) {
            fail(file, Main.explanation(e));
        }
    }

    /** Returns this status, unless a file could not be saved. */
    Exit unlessFailed(Exit exit) {
        return failed ? Exit.FAILURE : exit;
    }

    private void fail(OutputFile file, String reason) {
        failed = true;
        console.error(file.name() + " was not saved: " + reason);
    }

    private OutputFile checked(Setting kind, Value name, List<Path> inputs) {
        Path path = name.path();
        OutputFile file = name.blaming(() -> OutputFile.checked(path));
        for (Path input : inputs) {
            if (file.isSameAs(input) || (Files.isDirectory(input) && isMatrixIn(input, file))) {
                throw name.refusal(path + " is one of the inputs, and would be overwritten");
            }
        }
        files.forEach((other, earlier) -> {
            if (file.isSameAs(earlier.name())) {
                throw name.refusal(path + " is also the file of " + other.flag());
            }
        });
        if (kind == Setting.OUT) {
            name.blaming(() -> ResultFormat.of(path));
        }
        return file;
    }

    /** A folder gives its files named A.*, B1.* and so on, so such a file changes the plant even if it is new. */
    private static boolean isMatrixIn(Path folder, OutputFile file) {
        String name = String.valueOf(file.name().getFileName());
        return name.matches("(?i)([a-e]|[bc][12]|d[12][12]|dt|ts)(\\..*)?") && file.isSameAs(folder.resolve(name));
    }
}
