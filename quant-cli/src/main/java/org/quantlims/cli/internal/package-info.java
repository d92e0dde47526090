/** The program's start, and the programs that make its completion script and class archive. */
@NullMarked
package org.quantlims.cli.internal;

import org.jspecify.annotations.NullMarked;
