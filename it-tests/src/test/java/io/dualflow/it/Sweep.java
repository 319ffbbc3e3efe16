package io.dualflow.it;

/** Long repetitions run in full under {@code -Ddualflow.sweeps}, and otherwise a few times. */
final class Sweep {
    private Sweep() {}

    static int size(int few, int all) {
        return Boolean.getBoolean("dualflow.sweeps") ? all : few;
    }
}
