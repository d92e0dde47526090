/** The Injections screen: a batch's sample sheet as a grid. */
@NullMarked
package org.quantlims.internal.web.injections;

import org.jspecify.annotations.NullMarked;
