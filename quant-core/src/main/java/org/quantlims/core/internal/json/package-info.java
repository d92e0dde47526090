/** Values as JSON, and the shape of the record. */
@NullMarked
package org.quantlims.core.internal.json;

import org.jspecify.annotations.NullMarked;
