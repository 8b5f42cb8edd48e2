package org.maxstab;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Monitor;
import org.maxstab.spi.Sense;

/** Turns a maximizer's reports into natural signs, passes them to the user's listener, and keeps them. */
final class Recorder implements Monitor {
    /** Successive points of the history are this factor apart in time, so that it is even on a log scale. */
    private static final double HISTORY_SPACING = 1.03;

    private final Sense sense;
    private final Budget budget;
    private final Consumer<Progress> listener;
    private final List<Iteration> trace = new ArrayList<>();
    private final List<Progress> history = new ArrayList<>();

    Recorder(Sense sense, Budget budget, Consumer<Progress> listener) {
        this.sense = sense;
        this.budget = budget;
        this.listener = listener;
    }

    @Override
    public synchronized void progress(double score, double bound) {
        Progress now = new Progress(budget.secondsUsed(), sense.value(score), sense.value(bound));
        int size = history.size();
        if (size >= 2
                && history.get(size - 1).seconds()
                        < HISTORY_SPACING * history.get(size - 2).seconds()) {
            history.remove(size - 1);
        }
        history.add(now);
        listener.accept(now);
    }

    @Override
    public synchronized void iteration(Iteration row) {
        trace.add(new Iteration(
                row.subspaceDimension(),
                row.x(),
                row.z(),
                sense.value(row.modelValue()),
                sense.value(row.value()),
                row.gamma()));
    }

    synchronized List<Iteration> trace() {
        return List.copyOf(trace);
    }

    synchronized List<Progress> history() {
        return List.copyOf(history);
    }
}
