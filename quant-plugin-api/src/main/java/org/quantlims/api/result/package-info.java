/**
 * What comes out of the engine. Numbers are unrounded and finite; what does not exist is null.
 *
 * <p>The engine builds these values and plugins read them. A record may gain components, and then keeps its earlier
 * constructors; an enum may gain constants; an interface here is implemented by the engine alone.
 */
@NullMarked
package org.quantlims.api.result;

import org.jspecify.annotations.NullMarked;
