package org.maxstab.linalg.sparse;

import java.util.Arrays;

/** A priority queue of the integers below a limit, whose scores can change. Of equal scores the newest comes first. */
final class ScoreHeap {
    private final int[] heap;
    private final int[] place;
    private final double[] score;
    private final long[] age;
    private int count;
    private long clock;

    ScoreHeap(int limit) {
        heap = new int[limit];
        place = new int[limit];
        score = new double[limit];
        age = new long[limit];
        Arrays.fill(place, -1);
    }

    /** Returns the item with the lowest score. */
    int first() {
        return heap[0];
    }

    /** Adds an item, or changes its score. */
    void put(int item, double newScore) {
        score[item] = newScore;
        age[item] = clock++;
        settle(item, place[item] < 0 ? count++ : place[item]);
    }

    void remove(int item) {
        int hole = place[item];
        place[item] = -1;
        if (hole < --count) {
            settle(heap[count], hole);
        }
    }

    private void settle(int item, int from) {
        int hole = from;
        while (hole > 0 && precedes(item, heap[(hole - 1) / 2])) {
            move(heap[(hole - 1) / 2], hole);
            hole = (hole - 1) / 2;
        }
        for (int child = 2 * hole + 1; child < count; child = 2 * hole + 1) {
            if (child + 1 < count && precedes(heap[child + 1], heap[child])) {
                child++;
            }
            if (!precedes(heap[child], item)) {
                break;
            }
            move(heap[child], hole);
            hole = child;
        }
        move(item, hole);
    }

    private void move(int item, int to) {
        heap[to] = item;
        place[item] = to;
    }

    private boolean precedes(int a, int b) {
        return score[a] < score[b] || (score[a] == score[b] && age[a] > age[b]);
    }
}
