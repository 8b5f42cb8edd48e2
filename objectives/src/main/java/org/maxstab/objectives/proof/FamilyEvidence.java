package org.maxstab.objectives.proof;

import org.maxstab.linalg.Boundary;

/** The evidence on a cell, as the sources of one family see it. */
class FamilyEvidence {
    final Cell cell;
    final Boundary boundary;

    private final Evidence evidence;
    private final int index;

    FamilyEvidence(Evidence evidence, int index, Boundary boundary) {
        this.evidence = evidence;
        this.index = index;
        this.boundary = boundary;
        cell = evidence.cell();
    }

    /** Returns the distance below which the cell would be closed. */
    double target() {
        return evidence.target();
    }

    boolean isOpen() {
        return !evidence.isClosed();
    }

    void add(StabilityCondition condition) {
        evidence.add(index, condition);
    }

    void add(Inequality inequality) {
        evidence.add(index, inequality);
    }

    /** Names the parameter whose range kept a witness from closing the cell at once; -1 names none. */
    void advise(int side) {
        evidence.advisedSide = side < 0 ? evidence.advisedSide : side;
    }
}
