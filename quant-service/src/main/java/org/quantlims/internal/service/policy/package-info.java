/** The rules of sending: what a sample's history and an event mean. Nothing here uses a file, a clock or the database. */
@NullMarked
package org.quantlims.internal.service.policy;

import org.jspecify.annotations.NullMarked;
