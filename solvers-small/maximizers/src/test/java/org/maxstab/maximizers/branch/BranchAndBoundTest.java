package org.maxstab.maximizers.branch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Box;
import org.maxstab.Options;
import org.maxstab.Status;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Piece;
import org.maxstab.spi.Search;
import org.maxstab.spi.Witness;

class BranchAndBoundTest {
    private static final Options SERIAL = Options.defaults().withThreads(1).withRelativeTolerance(1e-4);

    private final BranchAndBound maximizer = new BranchAndBound();
    private final TwoPeaks peaks = new TwoPeaks(2);

    private record Formula(int dimension, Function<double[], Evaluation> formula) implements ObjectiveFunction {
        @Override
        public Evaluation evaluate(double[] x) {
            return formula.apply(x);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void provesThePeakThatTheFirstPointsMiss(int threads) {
        Search search = Search.of(peaks, TwoPeaks.BOX, SERIAL.withThreads(threads));

        Outcome outcome = maximizer.maximize(search);

        assertThat(search.statusOf(outcome)).isEqualTo(Status.OPTIMAL);
        assertThat(outcome.best().x()).containsExactly(peaks.top, within(1e-5));
        assertThat(outcome.bound()).isBetween(2.0, 2.0002);
    }

    @Test
    void halvesTheAdvisedSideAndHandsTheHintToBothHalves() {
        maximizer.maximize(Search.of(peaks, TwoPeaks.BOX, SERIAL));

        assertThat(peaks.requests.get(0).hint()).isNull();
        assertThat(peaks.requests).hasSizeGreaterThan(20);
        for (int k = 1; k < peaks.requests.size(); k += 2) {
            Box parent = (Box) peaks.requests.get(k).hint();
            int side = TwoPeaks.longestSide(parent);
            assertThat(peaks.requests.subList(k, k + 2))
                    .allMatch(request -> parent.equals(request.hint()))
                    .extracting(BoxBound.Request::box)
                    .isEqualTo(halves(parent, side, parent.centre(side)));
        }
    }

    @Test
    void halvesTheHighestBoxFirst() {
        List<Box> bounded = new ArrayList<>();
        Flat risingToTheRight = new Flat(box -> {
            bounded.add(box);
            return box.width(0) > 1 ? 2 + box.upper(0) : 1;
        });

        maximizer.maximize(Search.of(risingToTheRight, Box.cube(1, 0, 4), SERIAL));

        assertThat(bounded).extracting(box -> box.centre(0)).containsExactly(2.0, 1.0, 3.0, 2.5, 3.5, 0.5, 1.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void aBoxTooSmallOrTooDeepToHalveKeepsItsBound(double open) {
        Flat flat = new Flat(box -> box.contains(new double[] {open}) ? 2 : 1);

        Outcome outcome = maximizer.maximize(Search.of(flat, Box.cube(1, 0, 1), SERIAL.withCertificate(true)));

        assertThat(outcome.bound()).isEqualTo(2);
        assertThat(outcome.notes()).singleElement().asString().contains("too small to halve");
        assertThat(outcome.partition()).as("halves that prove no more").contains(new Piece.Leaf(2, List.of()));
    }

    @Test
    void thePartitionProvesTheBoundWithEachLeafsOwnWitnesses() {
        Outcome outcome = maximizer.maximize(Search.of(peaks, TwoPeaks.BOX, SERIAL.withCertificate(true)));

        assertThat(checkedBound(outcome.partition().orElseThrow(), TwoPeaks.BOX))
                .isEqualTo(outcome.bound());
    }

    @Test
    void goesOnFromTheBoxesAndTheBestPointOfAnEarlierSearch() {
        Outcome earlier = maximizer.maximize(Search.of(peaks, TwoPeaks.BOX, SERIAL.withCertificate(true)));
        TwoPeaks lower = new TwoPeaks(0.5);
        Search search = Search.of(lower, TwoPeaks.BOX, SERIAL.withCertificate(true));

        Outcome outcome = maximizer.maximize(search.withPrevious(earlier));

        assertThat(search.statusOf(outcome)).isEqualTo(Status.OPTIMAL);
        assertThat(outcome.bound()).isBetween(1.0, 1.0001);
        assertThat(outcome.partition().orElseThrow()).isInstanceOf(Piece.Cut.class);
        assertThat(lower.requests).extracting(BoxBound.Request::box).doesNotContain(TwoPeaks.BOX);
        assertThat(peaks.requests)
                .as("a box is bounded anew before it is halved")
                .extracting(BoxBound.Request::box)
                .contains(lower.requests.get(0).box());
    }

    @Test
    void aStoppedSearchKeepsATrueBoundAndCanBeFinished() {
        Outcome stopped = maximizer.maximize(
                Search.of(peaks, TwoPeaks.BOX, SERIAL.withCancellation(() -> peaks.requests.size() >= 5)));
        assertThat(peaks.requests).hasSize(5);
        assertThat(stopped.bound()).isBetween(2.1, 4.0);

        Outcome finished =
                maximizer.maximize(Search.of(peaks, TwoPeaks.BOX, SERIAL).withPrevious(stopped));

        assertThat(finished.bound()).isBetween(2.0, 2.0002);
    }

    @Test
    void stopsAtTheCutoff() {
        Outcome outcome =
                maximizer.maximize(Search.of(peaks, TwoPeaks.BOX, SERIAL).withCutoff(2.5));

        assertThat(outcome.bound()).isEqualTo(2.5);
    }

    @Test
    void theFailureOfOneThreadEndsTheOthers() {
        Flat failing = new Flat(box -> {
            if (box.equals(Box.cube(1, 0, 0.25))) {
                throw new IllegalStateException("broken bounder");
            }
            return 2;
        });
        Search search = Search.of(failing, Box.cube(1, 0, 1), SERIAL.withThreads(3));

        assertThatThrownBy(() -> maximizer.maximize(search)).hasMessage("broken bounder");
        assertThat(search.budget().remains()).isTrue();
    }

    @Test
    void aCurvatureBoundIsEnoughForAProof() {
        // sin x + x / 10 peaks where cos x = -1 / 10, higher each time.
        class Wave implements ObjectiveFunction, CurvatureBound {
            @Override
            public int dimension() {
                return 1;
            }

            @Override
            public Evaluation evaluate(double[] x) {
                return Evaluation.of(x, Math.sin(x[0]) + x[0] / 10, new double[] {Math.cos(x[0]) + 0.1});
            }

            @Override
            public double gamma(Box box) {
                return 1;
            }
        }
        double maximum = Math.sqrt(0.99) + (2 * Math.PI + Math.acos(-0.1)) / 10;
        Search search = Search.of(new Wave(), Box.cube(1, -10, 10), SERIAL);

        Outcome outcome = maximizer.maximize(search);

        assertThat(search.statusOf(outcome)).isEqualTo(Status.OPTIMAL);
        assertThat(outcome.bound()).isBetween(maximum, maximum * 1.0001);
    }

    @Test
    void withNoBoundItSearchesOnRequestAndClaimsNothing() {
        Search search = Search.of(new Formula(2, peaks::evaluate), TwoPeaks.BOX, SERIAL.withStart(0.69, -0.61));

        Outcome outcome = maximizer.maximize(search);

        assertThat(maximizer.suits(search).rank()).isZero();
        assertThat(outcome.isLocal()).isTrue();
        assertThat(outcome.best().score()).isCloseTo(2, within(1e-4));
    }

    @Test
    void evaluatesTheFirstPointsWhateverTheBudget() {
        List<double[]> asked = new ArrayList<>();
        Formula recording = new Formula(2, x -> {
            asked.add(x);
            return peaks.evaluate(x);
        });
        Options options = SERIAL.withStart(3, 3).withCancellation(() -> true);
        Search search = Search.of(recording, Box.cube(2, -1, 5), options);

        Outcome outcome = maximizer.maximize(search);

        assertThat(asked).containsExactly(new double[] {3, 3}, new double[] {0, 0}, new double[] {2, 2});
        assertThat(outcome.best().x()).containsExactly(0, 0);
        assertThat(outcome.evaluations()).isEqualTo(3);

        asked.clear();
        maximizer.maximize(search.withPrevious(outcome));

        assertThat(asked).as("after an earlier search").containsExactly(new double[] {0, 0});
    }

    private double checkedBound(Piece piece, Box box) {
        if (piece instanceof Piece.Cut cut) {
            List<Box> halves = halves(box, cut.side(), cut.at());
            return Math.max(checkedBound(cut.below(), halves.get(0)), checkedBound(cut.above(), halves.get(1)));
        }
        Piece.Leaf leaf = (Piece.Leaf) piece;
        assertThat(leaf.witnesses()).extracting(Witness::kind).containsExactly(box.toString());
        assertThat(leaf.bound()).isEqualTo(peaks.bound(box));
        return leaf.bound();
    }

    private static List<Box> halves(Box box, int side, double at) {
        return List.of(box.withRange(side, box.lower(side), at), box.withRange(side, at, box.upper(side)));
    }
}
