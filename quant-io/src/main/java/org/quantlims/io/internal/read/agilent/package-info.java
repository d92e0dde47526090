/** Readers of agilent files. */
@NullMarked
package org.quantlims.io.internal.read.agilent;

import org.jspecify.annotations.NullMarked;
