package org.maxstab.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxstab.io.problem.Setting;
import org.maxstab.io.problem.Statement;
import org.maxstab.io.result.JsonText;
import org.maxstab.verifier.Certificates;
import org.maxstab.verifier.Verdict;

/** {@code maxstab verify}. The box and the structure are the certificate's own, and no plugin is loaded. */
final class VerifyCommand {
    private VerifyCommand() {}

    static Exit run(Invocation invocation, Console console) {
        List<Path> files = invocation.files();
        Statement inputs = Statement.read(files.subList(1, files.size()), console::warning);
        NativeLibrary.await();

        boolean statesRanges = inputs.namesParameters()
                || inputs.settings().get(Setting.BOUNDS).isPresent();
        Verdict verdict = inputs.plants().isEmpty() || statesRanges
                ? Certificates.verify(files.get(0), inputs.problem(inputs.settings()))
                : Certificates.verify(files.get(0), inputs.plants());

        if (invocation.flags().isOn(Setting.JSON)) {
            console.out().print(json(verdict));
        } else {
            verdict.lines().forEach(line -> console.out().println(Console.printable(line)));
        }
        return verdict.accepted() ? Exit.RESULT : Exit.FAILURE;
    }

    private static String json(Verdict verdict) {
        Map<String, Object> object = new LinkedHashMap<>();
        object.put("format", 1);
        object.put("accepted", verdict.accepted());
        object.put("lines", verdict.lines());
        return JsonText.of(object);
    }
}
