/** The json writer. */
@NullMarked
package org.quantlims.io.internal.write.json;

import org.jspecify.annotations.NullMarked;
