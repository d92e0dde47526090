/** Agilent's ChemStation reports, and MassHunter's batch table. */
@NullMarked
package org.quantlims.io.internal.read.agilent;

import org.jspecify.annotations.NullMarked;
