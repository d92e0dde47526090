/** The results of Agilent's MSD ChemStation. */
@NullMarked
package org.quantlims.io.internal.read.msd;

import org.jspecify.annotations.NullMarked;
