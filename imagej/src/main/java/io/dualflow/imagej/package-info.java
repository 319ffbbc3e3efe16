/** The modalities as commands of ImageJ. They hold no numerics and no defaults. */
@NullMarked
package io.dualflow.imagej;

import org.jspecify.annotations.NullMarked;
