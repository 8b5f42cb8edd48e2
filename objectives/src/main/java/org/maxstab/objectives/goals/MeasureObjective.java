package org.maxstab.objectives.goals;

import java.util.Set;
import org.maxstab.spi.Objective;
import org.maxstab.spi.Sense;

/** What the providers of the built-in measures share. */
public abstract class MeasureObjective implements Objective {
    private final String id;
    private final Sense sense;
    private final String description;
    private final Set<String> ignored;

    protected MeasureObjective(String id, Sense sense, String description, String... ignored) {
        this.id = id;
        this.sense = sense;
        this.description = description;
        this.ignored = Set.of(ignored);
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Sense sense() {
        return sense;
    }

    @Override
    public String description() {
        return description + (sense == Sense.MAXIMIZE ? ", maximized" : ", minimized");
    }

    @Override
    public Set<String> ignoredSettings() {
        return ignored;
    }
}
