/** Closed loops of every size, and the decision on their stability, for maxstab's own modules only. */
@org.jspecify.annotations.NullMarked
module org.maxstab.model {
    requires transitive org.maxstab.linalg;

    exports org.maxstab.model.stability to
            org.maxstab.objectives,
            org.maxstab.verifier;
}
