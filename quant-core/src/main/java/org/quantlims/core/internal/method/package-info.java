/** The keys of a method, their checks and their defaults. */
@NullMarked
package org.quantlims.core.internal.method;

import org.jspecify.annotations.NullMarked;
