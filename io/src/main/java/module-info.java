/** Readers of plants and problem files, and writers of results. */
@org.jspecify.annotations.NullMarked
module org.maxstab.io {
    requires transitive org.maxstab.api;
    requires com.ning.compress.lzf;
    requires io.jhdf;
    requires org.apache.commons.lang3;
    requires org.slf4j;
    requires tools.jackson.databind;
    requires org.yaml.snakeyaml;

    exports org.maxstab.io;
    exports org.maxstab.io.problem to
            org.maxstab.cli;
    exports org.maxstab.io.result to
            org.maxstab.cli;
}
