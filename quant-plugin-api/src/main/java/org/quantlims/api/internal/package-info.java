/** What the classes of the API share. It is no part of the API. */
@NullMarked
package org.quantlims.api.internal;

import org.jspecify.annotations.NullMarked;
