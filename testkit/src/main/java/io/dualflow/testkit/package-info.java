/** JUnit 5 contracts. Extend the one for your kind of plugin, and override its one abstract method. */
@NullMarked
package io.dualflow.testkit;

import org.jspecify.annotations.NullMarked;
