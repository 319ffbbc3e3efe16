/**
 * The solver's API. Start with {@link io.dualflow.core.Study} for a scan, an image or a decay, and with
 * {@link io.dualflow.core.Pipeline} for an operator of your own.
 *
 * <dl>
 *   <dt>Solving
 *   <dd>{@code Study}, {@code Pipeline}, {@code Run}, {@code Progress}, {@code BatchListener}, {@code Result},
 *       {@code Outcome}, {@code Findings}, {@code Spread}
 *   <dt>Data and arrays
 *   <dd>{@code Data}, {@code UnknownTerm}, {@code Input}, {@code Axis}, {@code NumericArray}, {@code DenseArray},
 *       {@code SparseArray}, {@code Space}, {@code Norm}, {@code Formula}
 *   <dt>Writing an operator or a regularizer
 *   <dd>{@code Operator}, {@code Regularizer}, {@code Bounds}, {@code RunState}, {@code Slot}
 *   <dt>Writing an integrator
 *   <dd>{@code Integrator}, {@code VectorField}, {@code Tableau}, {@code Linearizing}, {@code Structure},
 *   {@code LowRank}
 *   <dt>Writing a stopping rule
 *   <dd>{@code StoppingRule}, {@code Trajectory}, {@code Snapshot}, {@code Decision}
 *   <dt>Writing a modality or a correction
 *   <dd>{@code Measurement}, {@code Settings}, {@code Section}, {@code Tiling}, {@code Excerpt}, {@code Correction}
 *   <dt>Refusing what cannot be done
 *   <dd>{@code InputException}, {@code PluginException}, {@code Heap}
 * </dl>
 */
@NullMarked
package io.dualflow.core;

import org.jspecify.annotations.NullMarked;
