package org.maxstab.maximizers.branch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;

class BoxQueueTest {
    private static Node node(double bound, int depth) {
        return new Node(Box.cube(1, 0, 1), depth, bound, null);
    }

    private static BoxQueue queueOf(Node... open) {
        return new BoxQueue(new BoxQueue.Tree(node(9, 0), List.of(open)), 100);
    }

    @Test
    void givesTheHighestBoxThenTheShallowestAndNoneAtTheLevel() {
        Node deep = node(3, 2);
        Node shallow = node(3, 1);
        Node highest = node(4, 5);
        BoxQueue queue = queueOf(node(2, 0), deep, shallow, highest);

        assertThat(List.of(queue.take(2), queue.take(2), queue.take(2))).containsExactly(highest, shallow, deep);
        assertThat(queue.take(2)).isNull();
    }

    @Test
    void aTakenBoxCountsUntilItsPartsComeBack() {
        BoxQueue queue = queueOf(node(5, 0));

        queue.take(0);
        queue.close(node(1, 1));
        assertThat(queue.bound()).isEqualTo(5);
        assertThat(queue.isDone(3)).isFalse();

        queue.replace(5, List.of(node(2, 1)));
        assertThat(queue.bound()).isEqualTo(2);
        assertThat(queue.isDone(3)).isTrue();
        assertThat(queue.isDone(1.5)).isFalse();
    }

    @Test
    void closedBoxesOpenAgainOnlyIfTheLevelFallsBelowOne() {
        Node closed = node(2, 0);
        closed.bounded = true;
        BoxQueue queue = queueOf();
        queue.close(closed);

        assertThat(queue.reopenAbove(2)).isFalse();
        assertThat(queue.reopenAbove(1)).isTrue();
        assertThat(queue.take(1)).isSameAs(closed);
        assertThat(closed.bounded).isFalse();
    }

    @Test
    void tooManyClosedBoxesAreForgottenButNotTheirBound() {
        BoxQueue queue = queueOf();
        queue.close(node(2, 0));
        assertThat(queue.tree().leaves()).hasSize(1);

        for (int k = 0; k < 20_000; k++) {
            queue.close(node(1, 0));
        }

        assertThat(queue.tree()).isNull();
        assertThat(queue.reopenAbove(0)).isFalse();
        assertThat(queue.bound()).isEqualTo(2);
    }
}
