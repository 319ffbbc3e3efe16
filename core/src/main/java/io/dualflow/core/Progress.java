package io.dualflow.core;

/**
 * How far a solve has come.
 *
 * @param stage what is being done, such as {@code trying l2} or {@code solving}
 * @param share a rough share of the work that is done, from 0 to 1, which never falls
 * @param evaluations the applications of {@code A} so far
 */
public record Progress(String stage, double share, long evaluations) {
    /** Returns one line for the user, such as {@code 33% trying l2, 120 evaluations}. */
    @Override
    public String toString() {
        return Math.round(100 * share) + "% " + stage + ", " + evaluations + " evaluations";
    }
}
