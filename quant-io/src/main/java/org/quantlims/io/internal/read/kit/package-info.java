/** What the table reader and the export readers share: how a header is spelt, and the words and times in cells. */
@NullMarked
package org.quantlims.io.internal.read.kit;

import org.jspecify.annotations.NullMarked;
