/** From peaks to responses: names, channels, internal standards, and what makes a row unusable. */
@NullMarked
package org.quantlims.core.internal.rows;

import org.jspecify.annotations.NullMarked;
