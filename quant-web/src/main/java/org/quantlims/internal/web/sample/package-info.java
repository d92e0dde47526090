/** The Sample screen: search, and what each LIMS has. */
@NullMarked
package org.quantlims.internal.web.sample;

import org.jspecify.annotations.NullMarked;
