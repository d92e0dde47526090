/** Every finding that the engine can make, and its words in each language. */
@NullMarked
package org.quantlims.core.internal.flag;

import org.jspecify.annotations.NullMarked;
