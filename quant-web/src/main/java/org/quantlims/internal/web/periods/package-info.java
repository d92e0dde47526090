/** The screen that sets the periods of a study against each other. */
@NullMarked
package org.quantlims.internal.web.periods;

import org.jspecify.annotations.NullMarked;
