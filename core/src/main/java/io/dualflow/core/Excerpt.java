package io.dualflow.core;

import java.util.Map;

/**
 * A part of an item that stands for all of it. The regularizer and the time are chosen there, and the item then needs one run.
 *
 * @param data the part's samples, some of them {@linkplain Data#withHeldOut held out}
 * @param operatorValues the values in which the part's operator differs from the item's, such as its size
 */
public record Excerpt(Data data, Map<String, Object> operatorValues) {}
