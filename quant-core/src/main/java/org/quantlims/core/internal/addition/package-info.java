/** Standard addition by pairs, after Smirnov: the main job. {@link StandardAddition} shows the whole way. */
@NullMarked
package org.quantlims.core.internal.addition;

import org.jspecify.annotations.NullMarked;
