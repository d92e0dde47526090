/** Readers of the reports of Thermo's Chromeleon, Xcalibur and TraceFinder. */
@NullMarked
package org.quantlims.io.internal.read.thermo;

import org.jspecify.annotations.NullMarked;
