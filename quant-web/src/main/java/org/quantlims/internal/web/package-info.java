/** Puts the workbench together from its screens. */
@NullMarked
package org.quantlims.internal.web;

import org.jspecify.annotations.NullMarked;
