/** TIFF, PNG and JPEG, and folders of them. */
@NullMarked
package io.dualflow.formats.image;

import org.jspecify.annotations.NullMarked;
