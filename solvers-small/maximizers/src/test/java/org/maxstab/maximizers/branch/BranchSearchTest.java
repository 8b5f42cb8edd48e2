package org.maxstab.maximizers.branch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.Options;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Piece;
import org.maxstab.spi.Search;

/** The search obeys each part that it is handed. */
class BranchSearchTest {
    private static final Options SERIAL = Options.defaults().withThreads(1).withRelativeTolerance(1e-3);

    private static Outcome run(
            Search search, int maxOpen, BranchSearch.Halving halving, BranchSearch.BoxWorkers workers) {
        Node root = new Node(search.box().orElseThrow(), 0, Double.POSITIVE_INFINITY, null);
        BoxQueue queue = new BoxQueue(new BoxQueue.Tree(root, List.of(root)), maxOpen);
        return new BranchSearch(search, queue, halving, workers, new Incumbent(search)).run();
    }

    @Test
    void aFullQueueSendsTheSearchDepthFirstAndLosesNoBox() {
        List<Double> widths = new ArrayList<>();
        Flat flat = new Flat(box -> {
            widths.add(box.width(0));
            return box.width(0) > 1 ? 2 : 1;
        });
        Search search = Search.of(flat, Box.cube(1, 0, 64), SERIAL);

        Outcome outcome = run(search, 4, node -> 0, new ThreadWorkers(flat));

        assertThat(outcome.bound()).isEqualTo(1);
        assertThat(widths).hasSize(127);
        assertThat(widths.indexOf(1.0)).isLessThan(widths.lastIndexOf(4.0));
    }

    @Test
    void theRuleForHalvingOverridesTheBoundersAdviceInThePartitionToo() {
        TwoPeaks peaks = new TwoPeaks(2);
        Search search = Search.of(peaks, TwoPeaks.BOX, SERIAL.withCertificate(true));

        Outcome outcome = run(search, 100, node -> (node.depth + 1) % 2, new ThreadWorkers(peaks));

        assertThat(peaks.requests.get(1).box()).isEqualTo(TwoPeaks.BOX.withRange(1, -1, 0));
        assertThat(((Piece.Cut) outcome.partition().orElseThrow()).side()).isEqualTo(1);
        assertThat(outcome.bound()).isBetween(2.0, 2.002);
    }

    @Test
    void theBoundIsThatOfWhatTheWorkersHandBack() {
        class OneBatch implements BranchSearch.BoxWorkers {
            @Override
            public void refine(BranchSearch parts, Budget budget) {
                Node taken = parts.queue().take(parts.incumbent().level());
                List<Node> halves = taken.halve(parts.halving().side(taken), false);
                halves.forEach(half -> half.bound = 3);
                parts.queue().replace(taken.bound, halves);
            }

            @Override
            public long boxes() {
                return 1000;
            }
        }

        Outcome outcome = run(Search.of(new TwoPeaks(2), TwoPeaks.BOX, SERIAL), 100, node -> 0, new OneBatch());

        assertThat(outcome.bound()).isEqualTo(3);
        assertThat(outcome.evaluations()).isGreaterThan(1000);
        assertThat(outcome.state(BoxQueue.Tree.class).orElseThrow().leaves()).hasSize(2);
    }
}
