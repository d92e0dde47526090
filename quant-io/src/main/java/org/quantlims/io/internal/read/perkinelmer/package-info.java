/** PerkinElmer's TotalChrom. */
@NullMarked
package org.quantlims.io.internal.read.perkinelmer;

import org.jspecify.annotations.NullMarked;
