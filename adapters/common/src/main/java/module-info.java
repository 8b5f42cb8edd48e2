/** What the adapters share, whatever the host. */
@org.jspecify.annotations.NullMarked
module org.maxstab.adapters {
    requires transitive org.maxstab.api;

    exports org.maxstab.adapters to
            org.maxstab.hipparchus,
            org.maxstab.commonsmath;
}
