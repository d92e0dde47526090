/** Readers of sciex files. */
@NullMarked
package org.quantlims.io.internal.read.sciex;

import org.jspecify.annotations.NullMarked;
