/** The Method screen: a batch's method as a form or as text, saved methods, and the vendor's set-up. */
@NullMarked
package org.quantlims.internal.web.method;

import org.jspecify.annotations.NullMarked;
