/** Decompressors that HDF5 and TIFF share. */
@NullMarked
package io.dualflow.formats.codec;

import org.jspecify.annotations.NullMarked;
