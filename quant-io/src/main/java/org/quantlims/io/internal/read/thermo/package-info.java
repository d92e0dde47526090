/** Readers of thermo files. */
@NullMarked
package org.quantlims.io.internal.read.thermo;

import org.jspecify.annotations.NullMarked;
