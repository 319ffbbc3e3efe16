package io.dualflow.core.internal.validation;

import io.dualflow.core.internal.data.Observations;
import java.util.Map;

/**
 * The data on which a choice is made.
 *
 * @param operatorValues the values in which their operator differs from the one that was posed
 * @param isExcerpt whether they are only a part of the item, so that a solution of theirs is none of the item
 */
public record Sample(Observations data, Map<String, Object> operatorValues, boolean isExcerpt) {

    public static Sample whole(Observations data) {
        return new Sample(data, Map.of(), false);
    }
}
