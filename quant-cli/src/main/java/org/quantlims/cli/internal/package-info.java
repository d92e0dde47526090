/** The program's start, and what all commands share. */
@NullMarked
package org.quantlims.cli.internal;

import org.jspecify.annotations.NullMarked;
