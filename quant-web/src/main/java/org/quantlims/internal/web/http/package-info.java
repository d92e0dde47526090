/** The server, its guards, logins and words: what every screen stands on. */
@NullMarked
package org.quantlims.internal.web.http;

import org.jspecify.annotations.NullMarked;
