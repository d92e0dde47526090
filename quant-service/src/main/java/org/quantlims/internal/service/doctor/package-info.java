/** Tries what a configuration names, before the service goes live. It sends no result and changes no state. */
@NullMarked
package org.quantlims.internal.service.doctor;

import org.jspecify.annotations.NullMarked;
