/** What a reader is handed: a file's bytes, its decoded text in rows, number parsing, and errors with a position. */
@NullMarked
package org.quantlims.api.source;

import org.jspecify.annotations.NullMarked;
