/** The reports of Agilent's OpenLab CDS. */
@NullMarked
package org.quantlims.io.internal.read.openlab;

import org.jspecify.annotations.NullMarked;
