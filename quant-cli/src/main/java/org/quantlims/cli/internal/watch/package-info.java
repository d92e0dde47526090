/** The watch commands. */
@NullMarked
package org.quantlims.cli.internal.watch;

import org.jspecify.annotations.NullMarked;
