/** The reader's language: its words, and how it writes a number. */
@NullMarked
package org.quantlims.io.internal.write.words;

import org.jspecify.annotations.NullMarked;
