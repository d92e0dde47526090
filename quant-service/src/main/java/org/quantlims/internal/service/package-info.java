/** The folder service. */
@NullMarked
package org.quantlims.internal.service;

import org.jspecify.annotations.NullMarked;
