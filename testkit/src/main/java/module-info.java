/** Contract tests for the authors of plugins. */
@org.jspecify.annotations.NullMarked
module org.maxstab.testkit {
    requires transitive org.junit.jupiter.api;
    requires transitive org.maxstab.api;

    exports org.maxstab.testkit;

    opens org.maxstab.testkit to
            org.junit.platform.commons;
}
