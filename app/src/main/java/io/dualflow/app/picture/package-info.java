/** Gray scales and PNG files, for the report and the result folder. */
@NullMarked
package io.dualflow.app.picture;

import org.jspecify.annotations.NullMarked;
