/** Arrays to and from files. */
module io.dualflow.formats {
    requires transitive io.dualflow.core;
}
