/** What a host needs of the built-in formats beside their plugin. */
@NullMarked
package org.quantlims.io;

import org.jspecify.annotations.NullMarked;
