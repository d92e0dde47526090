/** ANDI/AIA files, which are netCDF. */
@NullMarked
package org.quantlims.io.internal.read.andi;

import org.jspecify.annotations.NullMarked;
