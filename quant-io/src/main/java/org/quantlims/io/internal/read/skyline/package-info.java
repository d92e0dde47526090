/** Skyline's reports. */
@NullMarked
package org.quantlims.io.internal.read.skyline;

import org.jspecify.annotations.NullMarked;
