/** What several runs show of a method: accuracy, precision, stability and selectivity. */
@NullMarked
package org.quantlims.api.validation;

import org.jspecify.annotations.NullMarked;
