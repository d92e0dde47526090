/** The figures of a method over several runs, and what ICH M10 asks of them. */
@NullMarked
package org.quantlims.core.internal.validation;

import org.jspecify.annotations.NullMarked;
