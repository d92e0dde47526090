/** Imports a state of format 1, the folder of JSON files that releases 1.0.0 and 1.1.0 kept. */
@NullMarked
package org.quantlims.internal.service.upgrade;

import org.jspecify.annotations.NullMarked;
