package org.maxstab.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.InvalidProblemException;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.ParameterSizes;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Stabilizer;
import org.maxstab.spi.Task;
import org.opentest4j.TestAbortedException;

/**
 * The contract of an {@link Objective}: true gradients, and sound answers from each capability that it offers. The test
 * of a capability that is offered on no problem is reported as skipped.
 */
public abstract class ObjectiveContract extends ProviderContract<Objective> {
    private static final int POINTS = 12; // Of each problem: few, since each is evaluated many times.

    /** Creates the tests. */
    protected ObjectiveContract() {
        super(Objective.class);
    }

    /**
     * Returns the problems to test on, each with bounds: by default a plant in continuous time and one in discrete time,
     * both with a performance channel, and a complex family. Those that the objective refuses are skipped, but it must
     * accept one.
     */
    protected List<Problem> problems() {
        return List.of(Samples.plant(4), Samples.discretePlant(), Samples.complexFamily()).stream()
                .map(problem -> problem.withEpsilon(0.1))
                .toList();
    }

    /** An evaluation is confirmed, is of the point that was asked for, and leaves that array alone. */
    @Test
    public void evaluatesThePointItIsGiven() {
        forEachProblem(checks -> {
            assertEquals(checks.box().dimension(), checks.function().dimension(), "dimension");
            for (double[] x : checks.points()) {
                double[] given = x.clone();
                Evaluation at = checks.function().evaluate(given);
                assertArrayEquals(x, given, "the argument after the call");
                assertArrayEquals(x, at.x(), "the point of the evaluation");
                assertTrue(at.isConfirmed(), () -> at + " is unconfirmed, with budget to spare");
                assertTrue(at.score() < Double.POSITIVE_INFINITY, () -> "the score is " + at);
                assertTrue(at.roundingFloor() >= 0, () -> "the rounding floor is " + at.roundingFloor());
            }
        });
    }

    /** The gradient is that of the score, not of the value, and matches differences away from kinks. */
    @Test
    public void gradientMatchesDifferences() {
        forEachProblem(FunctionChecks::checkGradient);
    }

    /** Scores depend neither on earlier calls nor on other threads. */
    @Test
    public void isSafeForThreads() {
        forEachProblem(checks -> {
            List<Evaluation> serial = checks.evaluateAll();
            for (List<Evaluation> parallel : Samples.twiceAtOnce(checks::evaluateAll)) {
                for (int k = 0; k < serial.size(); k++) {
                    FunctionChecks.assertAtMost(serial.get(k), parallel.get(k).score(), "a repeated evaluation");
                    FunctionChecks.assertAtMost(parallel.get(k), serial.get(k).score(), "the first evaluation");
                }
            }
        });
    }

    /** An estimate is never below the true score, wherever it starts from. */
    @Test
    public void estimatesAreOptimistic() {
        forEachProblem(checks -> {
            Evaluation near = null;
            for (double[] x : checks.points()) {
                near = checks.function().estimate(x, near);
                FunctionChecks.assertAtMost(checks.function().evaluate(x), near.score(), "the estimate");
            }
        });
    }

    /** If a {@link BoxBound} is offered, no point beats its bound, plain or tilted, on large boxes and small ones. */
    @Test
    public void boxBoundsAreSound() {
        forEachProblem(FunctionChecks::checkBoxes);
    }

    /** If a {@link CurvatureBound} is offered, no point lies above a support function. */
    @Test
    public void curvatureBoundIsSound() {
        forEachProblem(FunctionChecks::checkCurvature);
    }

    /** If a {@link Stabilizer} is offered, its margin is positive exactly at the stable points. */
    @Test
    public void stabilityMarginHasTheRightSign() {
        forEachProblem(FunctionChecks::checkMargin);
    }

    /** If the function is {@link Reducible}, the reduced function is nowhere below it. */
    @Test
    public void reductionsStayAbove() {
        forEachProblem(FunctionChecks::checkReduction);
    }

    /** If the function or its stability margin offers {@link ParameterSizes}, each parameter has a positive, finite one. */
    @Test
    public void parameterSizesArePositive() {
        forEachProblem(FunctionChecks::checkSizes);
    }

    /** The value has a name for people in each region. */
    @Test
    public void titleIsNotBlank() {
        for (Region region : Region.values()) {
            assertFalse(provider().title(region).isBlank(), "the title for " + region + " is blank");
        }
    }

    private void forEachProblem(Consumer<FunctionChecks> check) {
        List<Problem> problems = problems();
        List<String> refusals = new ArrayList<>();
        List<String> skips = new ArrayList<>();
        for (Problem problem : problems) {
            Box box = problem.box().orElseThrow(() -> new AssertionError("a test problem needs bounds"));
            ObjectiveFunction function;
            try {
                function =
                        provider().bind(Task.of(problem.withObjective(provider().id()), Samples.options()));
            } catch (InvalidProblemException refusal) {
                refusals.add(String.valueOf(refusal.getMessage()));
                continue;
            }
            try {
                check.accept(new FunctionChecks(function, box, Samples.inside(box, POINTS, new Random(1))));
            } catch (TestAbortedException absent) {
                skips.add(String.valueOf(absent.getMessage()));
            } finally {
                function.close();
            }
        }
        assertFalse(
                refusals.size() == problems.size(), "every problem was refused, so override problems(): " + refusals);
        assumeTrue(refusals.size() + skips.size() < problems.size(), "no problem offers it: " + skips);
    }
}
