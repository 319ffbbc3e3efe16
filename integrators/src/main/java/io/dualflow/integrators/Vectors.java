package io.dualflow.integrators;

/** Arithmetic in place. */
final class Vectors {
    private Vectors() {}

    static void add(double factor, double[] vector, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }
}
