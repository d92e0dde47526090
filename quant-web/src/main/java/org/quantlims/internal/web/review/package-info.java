/** The review page: where a named analyst decides on held results in a browser. */
@NullMarked
package org.quantlims.internal.web.review;

import org.jspecify.annotations.NullMarked;
