/** The paper's three rules, and those for data of unknown noise. */
@NullMarked
package io.dualflow.stoppingrules;

import org.jspecify.annotations.NullMarked;
