/** Readers of plants and problem files, and writers of results. */
@org.jspecify.annotations.NullMarked
module org.maxstab.io {
    requires transitive org.maxstab.api;
    requires tools.jackson.databind;

    exports org.maxstab.io;
}
