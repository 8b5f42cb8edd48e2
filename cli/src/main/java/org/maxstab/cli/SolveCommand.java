package org.maxstab.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.maxstab.Design;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.io.problem.Setting;
import org.maxstab.io.result.ResultFields;
import org.maxstab.io.result.TraceCsv;
import org.maxstab.report.Report;
import org.maxstab.spi.Objective;
import org.maxstab.spi.Sense;
import org.maxstab.verifier.Certificates;

/** {@code maxstab solve}. */
final class SolveCommand {
    private SolveCommand() {}

    static Exit run(Invocation invocation, Console console) {
        Request request = Request.of(invocation, console);
        Outputs outputs = new Outputs(request, console);
        if (request.options().certificate()) {
            Certificates.requireSupported(request.problem());
        }
        Options options = request.options().withCancellation(Interrupts.listen(console));
        NativeLibrary.await();

        Result result = solve(request, options, console);

        List<String> notes = notes(request, result);
        ResultFields fields = ResultFields.of(result, notes);
        outputs.saveResult(fields);
        outputs.saveText(Setting.TRACE, () -> TraceCsv.of(result));
        if (request.settings().isOn(Setting.JSON)) {
            console.out().print(fields.json());
        } else {
            Optional<Design> openLoop = OpenLoopValue.evaluate(result, options);
            console.out().print(Summary.of(request.title(), result, openLoop, notes));
        }
        console.out().flush();
        outputs.save(Setting.CERTIFICATE, out -> Certificates.write(result, options, out));
        outputs.saveText(Setting.REPORT, () -> Report.html(result, options));
        return outputs.unlessFailed(result.design().isStable() ? Exit.RESULT : Exit.NOT_STABILIZED);
    }

    private static Result solve(Request request, Options options, Console console) {
        String objective = request.problem().objective();
        Sense sense = options.plugins().named(Objective.class, objective).sense();
        try (ProgressLine progress = ProgressLine.start(console, sense)) {
            return MaxStab.solve(request.problem(), options.withListener(progress));
        }
    }

    /** Whether gamma has an effect is known only once the maximizer has been chosen. */
    private static List<String> notes(Request request, Result result) {
        List<String> notes = new ArrayList<>(request.notes());
        notes.addAll(result.notes());
        if (request.options().gamma().isPresent() && result.status() == Status.LOCAL) {
            notes.add("gamma was not used: a local search needs no curvature bound.");
        }
        return notes;
    }
}
