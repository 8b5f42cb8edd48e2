package org.maxstab.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.maxstab.Design;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.MaxStab;
import org.maxstab.Problem;
import org.maxstab.io.problem.Setting;
import org.maxstab.io.problem.Value;
import org.maxstab.io.result.ResultFields;

/** {@code maxstab eval}. */
final class EvalCommand {
    private EvalCommand() {}

    static Exit run(Invocation invocation, Console console) {
        Request request = Request.of(invocation, console);
        Outputs outputs = new Outputs(request, console);
        Problem problem = request.problem();
        double[] x = point(problem, request.settings().get(Setting.AT));
        NativeLibrary.await();

        Design design = MaxStab.evaluate(problem, x, request.options());

        List<String> notes = new ArrayList<>(request.notes());
        notes.addAll(design.notes());
        if (problem.box().isPresent() && !problem.box().get().contains(x)) {
            notes.add("The point lies outside the ranges of the parameters.");
        }
        ResultFields fields = ResultFields.of(design, notes);
        outputs.saveResult(fields);
        console.out()
                .print(
                        request.settings().isOn(Setting.JSON)
                                ? fields.json()
                                : Summary.of(request.title(), design, notes));
        return outputs.unlessFailed(Exit.RESULT);
    }

    private static double[] point(Problem problem, Optional<Value> at) {
        double[] x = at.isPresent() ? at.get().numbers() : new double[problem.dimension()];
        if (x.length != problem.dimension()) {
            throw at.orElseThrow()
                    .refusal("it has " + x.length + " values, but there are " + problem.dimension() + " parameters"
                            + (problem.dimension() > 0 && !problem.plants().isEmpty()
                                    ? "; --free names the entries of K that are parameters"
                                    : ""));
        }
        if (problem.plants().isEmpty()) {
            problem.families().forEach(family -> requireDefined(family, x, at.isPresent()));
        }
        return x;
    }

    private static void requireDefined(Family family, double[] x, boolean given) {
        for (Family.Term term : family.terms()) {
            if (!Double.isFinite(term.coefficient().value(x))) {
                throw new InvalidProblemException(
                        "the coefficient " + term.coefficient().name() + " is undefined at "
                                + (given ? "this point" : "x = 0; give a point with --at"));
            }
        }
    }
}
