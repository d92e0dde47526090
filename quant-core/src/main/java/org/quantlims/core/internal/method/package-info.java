/**
 * The keys of a method, their checks and their defaults. {@link CheckedMethod} reads them, and the engine asks an
 * {@link AnalyteMethod}.
 */
@NullMarked
package org.quantlims.core.internal.method;

import org.jspecify.annotations.NullMarked;
