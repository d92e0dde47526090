/** One small class for each command: options in, a call to Quant, text out. */
@NullMarked
package org.quantlims.cli.internal.command;

import org.jspecify.annotations.NullMarked;
