/** The Quality control screen: each control's values across runs. */
@NullMarked
package org.quantlims.internal.web.quality;

import org.jspecify.annotations.NullMarked;
