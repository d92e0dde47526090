/** The results tables of Sciex OS, MultiQuant and Analyst. */
@NullMarked
package org.quantlims.io.internal.read.sciex;

import org.jspecify.annotations.NullMarked;
