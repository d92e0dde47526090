/** The kinds of flag, the release that brought each, and the engine's words in each language. */
@NullMarked
package org.quantlims.core.internal.flag;

import org.jspecify.annotations.NullMarked;
