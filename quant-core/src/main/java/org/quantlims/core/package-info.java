/** The entry point for a Java program: a batch and a method in, the result out. */
@NullMarked
package org.quantlims.core;

import org.jspecify.annotations.NullMarked;
